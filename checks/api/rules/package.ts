// Rules for what a package promises besides its items: Cargo features, `no_std` and the oldest Rust that builds it.
import coerce from 'semver/functions/coerce.js';
import { isNoStd } from '../model/attributes.js';
import type { ApiCrate } from '../model/input.js';
import { breaking, code, compatible, listed, mayBreak, type Rules } from './rule.js';

export type Features = NonNullable<ApiCrate['features']>;

export interface FeaturePair {
  readonly name: string;
  readonly before: Features;
  readonly after: Features;
}

export const FEATURE_RULES: Rules<FeaturePair> = {
  'feature-added': ({ name, before, after }) =>
    !Object.hasOwn(before, name) && Object.hasOwn(after, name) && name !== 'default'
      ? compatible('The Cargo feature is new')
      : undefined,

  'feature-removed': ({ name, before, after }) => {
    if (!Object.hasOwn(before, name) || Object.hasOwn(after, name) || name === 'default') return undefined;
    if (isUnstable(name))
      return compatible('The Cargo feature was removed, and its name marks it as unstable or internal');
    return before[name]?.join() === `dep:${name}`
      ? mayBreak('The feature of this optional dependency was removed', 'packages that enable it')
      : breaking('The Cargo feature was removed');
  },

  'feature-enables-less': ({ name, before, after }) => {
    if (isUnstable(name) || (name !== 'default' && !Object.hasOwn(after, name))) return undefined;
    const kept = enabledBy(name, after);
    const lost = [...enabledBy(name, before)].filter(
      (each) => !kept.has(each) && Object.hasOwn(after, each) && !isUnstable(each),
    );
    if (lost.length === 0) return undefined;
    return mayBreak(
      `It no longer enables ${listed(lost.sort().map(code), 'or')}`,
      'packages that relied on that',
    );
  },

  'feature-enables-more': ({ name, before, after }) => {
    if (name !== 'default' && !Object.hasOwn(before, name)) return undefined;
    const had = enabledBy(name, before);
    const gained = listOf(name, after).filter((each) => !had.has(each) && Object.hasOwn(after, each));
    return gained.length > 0
      ? compatible(`It now also enables ${listed(gained.sort().map(code))}`)
      : undefined;
  },
};

export interface CratePair {
  readonly before: ApiCrate;
  readonly after: ApiCrate;
}

export const CRATE_RULES: Rules<CratePair> = {
  'std-required': ({ before, after }) => {
    if (!declaresNoStd(before) || declaresNoStd(after)) return undefined;
    const features = after.features ?? {};
    if (!Object.hasOwn(features, 'std')) {
      return breaking(
        `The crate is no longer ${code('no_std')}, so it does not build for targets without ${code('std')}`,
      );
    }
    // The attribute now depends on the feature, which matters only to those who get it without asking.
    const isNewDefault =
      enabledBy('default', features).has('std') && !enabledBy('default', before.features ?? {}).has('std');
    return isNewDefault
      ? mayBreak(`The crate now needs ${code('std')} by default`, `${code('no_std')} users`)
      : undefined;
  },

  'rust-version-raised': ({ before, after }) => {
    const [old, current] = [coerce(before.rustVersion), coerce(after.rustVersion)];
    return old && current && current.compare(old) > 0
      ? compatible(
          `The crate now needs Rust ${code(after.rustVersion ?? '')} instead of ${code(before.rustVersion ?? '')}`,
        )
      : undefined;
  },
};

/** The conventional names of features that are no part of a crate's promises. */
function isUnstable(name: string): boolean {
  return /^(_|(unstable|nightly)($|[-_])|bench$|rustc-dep-of-std$)/.test(name);
}

function listOf(name: string, features: Features): string[] {
  return Object.hasOwn(features, name) ? [...(features[name] ?? [])] : [];
}

/** The feature itself and all that it turns on. `serde/std` also turns on a feature `serde`, and `serde?/std` does not. */
function enabledBy(name: string, features: Features): Set<string> {
  const enabled = new Set([name]);
  for (const feature of enabled) {
    for (const entry of listOf(feature, features)) enabled.add(entry.split('/', 1)[0] ?? entry);
  }
  return enabled;
}

function declaresNoStd({ json }: ApiCrate): boolean {
  const root = json.index[json.root];
  return root !== undefined && isNoStd(root);
}
