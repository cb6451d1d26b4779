// The `target` field: the triple, and the CPU features that its architecture has.
import { hostTriple, targetCfg } from '../../frontend/expand/targets.js';
import type { CrateOptions } from '../../options/options.js';
import type { OutputTarget } from './format.js';
import featuresByArchitecture from './target-features.json' with { type: 'json' };

/** A row of target-features.json, which scripts/build-target-features.ts makes. */
interface Feature {
  readonly implies?: readonly string[];
  /** The `#![feature]` that an unstable one needs. */
  readonly gate?: string;
  readonly default?: boolean;
}

type Features = ReadonlyMap<string, Feature>;

const ARCHITECTURES: Readonly<Record<string, Readonly<Record<string, Feature>>>> = featuresByArchitecture;

export function describeTarget({ target: triple = hostTriple(), codegen }: CrateOptions): OutputTarget {
  const cfg = targetCfg(triple);
  const architecture = cfg.has('target_arch', 'x86')
    ? 'x86_64'
    : Object.keys(ARCHITECTURES).find((name) => cfg.has('target_arch', name));
  const features: Features = new Map(Object.entries(ARCHITECTURES[architecture ?? ''] ?? {}));
  const enabled = enabledFeatures(features, codegen);
  return {
    triple,
    target_features: [...features].map(([name, { implies = [], gate = null }]) => ({
      name,
      implies_features: [...implies],
      unstable_feature_gate: gate,
      globally_enabled: enabled.has(name),
    })),
  };
}

/** `+name` also enables what it implies, and `-name` also disables what implies it. */
function enabledFeatures(features: Features, codegen: readonly string[]): Set<string> {
  const enabled = new Set([...features.keys()].filter((name) => features.get(name)?.default));
  for (const change of codegen.flatMap(
    (flag) => /^target[-_]feature=(.*)/.exec(flag)?.[1]?.split(',') ?? [],
  )) {
    const name = change.slice(1);
    if (change.startsWith('+')) for (const implied of withImplied(name, features)) enabled.add(implied);
    else for (const other of enabled) if (withImplied(other, features).has(name)) enabled.delete(other);
  }
  return enabled;
}

function withImplied(name: string, features: Features): Set<string> {
  const names = new Set([name]);
  for (const each of names) for (const implied of features.get(each)?.implies ?? []) names.add(implied);
  return names;
}
