// Checks that each id in a rustdoc JSON file refers to an item, and to one of the right kind.
import { formatLocation, type JsonLocation } from '../../platform/json-location.js';
import { CRATE_SCHEMA } from '../../platform/rustdoc-json/crate-schema.js';
import { type Crate, type Id, type Item, kindOf } from './format.js';
import type { IdRole } from '../../platform/rustdoc-json/schema.js';

export interface IdProblem {
  readonly kind: 'dangling-id' | 'wrong-id-kind';
  /** The JSONPath of the id. */
  readonly location: string;
  readonly id: number;
  readonly message: string;
  /** The item that holds the id, such as `shapes::Circle`. */
  readonly item?: string;
  /** That item's span, as `file:line`. */
  readonly source?: string;
  /**
   * Set when rustdoc itself leaves such an id dangling: a link to another crate's method or to a private item, or a
   * signature or re-export that names a private or hidden item.
   */
  readonly omitted?: 'link' | 'private item';
}

interface Rule {
  /** For messages, such as `a trait`. */
  readonly expected: string;
  readonly accepts: (kind: string) => boolean;
  /** A member must be in `index`. Other ids may refer to another crate's item, which only `paths` has. */
  readonly isMember?: boolean;
}

const ASSOCIATED_ONLY = ['struct_field', 'assoc_const', 'assoc_type'];
const oneOf =
  (...kinds: string[]) =>
  (kind: string): boolean =>
    kinds.includes(kind);
const noneOf =
  (...kinds: string[]) =>
  (kind: string): boolean =>
    !kinds.includes(kind);

const RULES: Readonly<Record<IdRole, Rule>> = {
  module: { expected: 'a module', accepts: oneOf('module') },
  'module item': {
    expected: 'an item of a module',
    accepts: noneOf('variant', ...ASSOCIATED_ONLY),
    isMember: true,
  },
  field: { expected: 'a field', accepts: oneOf('struct_field'), isMember: true },
  variant: { expected: 'a variant', accepts: oneOf('variant'), isMember: true },
  impl: { expected: 'an impl', accepts: oneOf('impl'), isMember: true },
  'associated item': {
    expected: 'an associated item',
    accepts: oneOf('function', 'assoc_const', 'assoc_type'),
    isMember: true,
  },
  trait: { expected: 'a trait', accepts: oneOf('trait', 'trait_alias') },
  type: {
    expected: 'a type',
    accepts: oneOf('struct', 'enum', 'union', 'type_alias', 'extern_type', 'primitive'),
  },
  import: {
    expected: 'an item that can be imported',
    accepts: noneOf('impl', 'use', 'struct_field', 'assoc_type'),
  },
  link: { expected: 'an item that can be linked to', accepts: noneOf('impl') },
};

const GLOB_IMPORT: Rule = {
  expected: 'a module, an enum or a trait',
  accepts: oneOf('module', 'enum', 'trait'),
};

/** `ids` is the number of ids that were checked. */
export function checkIds(crate: Crate): { problems: IdProblem[]; ids: number } {
  const problems: IdProblem[] = [];
  let ids = 0;
  const highestId = highestIdOf(crate);
  const report = (
    kind: IdProblem['kind'],
    id: Id,
    location: JsonLocation,
    message: string,
    omitted?: IdProblem['omitted'],
  ): void => {
    problems.push({
      kind,
      id,
      message,
      omitted,
      location: formatLocation(location),
      ...ownerOf(crate, location),
    });
  };
  const onId = (id: Id, role: IdRole, location: JsonLocation): void => {
    ids++;
    const rule = role === 'import' && isGlobImport(itemAt(crate, location)) ? GLOB_IMPORT : RULES[role];
    const mustBeInIndex = rule.isMember === true || location[0] === 'root';
    const item = crate.index[id];
    const kind = kindOfId(crate, id);
    if (kind === undefined) {
      // rustdoc numbers items consecutively, so the id of one that it left out is a gap within the range of ids.
      const isGap = Number.isInteger(id) && id >= 0 && id < highestId && !mustBeInIndex;
      const omitted = role === 'link' ? 'link' : 'private item';
      const message = `id ${id} is in neither \`index\` nor \`paths\`; expected ${rule.expected}`;
      report('dangling-id', id, location, message, isGap ? omitted : undefined);
    } else if (!rule.accepts(kind)) {
      report(
        'wrong-id-kind',
        id,
        location,
        `id ${id} is ${describeId(crate, id)}; expected ${rule.expected}`,
      );
    } else if (!item && mustBeInIndex) {
      report(
        'dangling-id',
        id,
        location,
        `id ${id} is ${describeId(crate, id)}, which is missing from \`index\``,
      );
    }
  };
  CRATE_SCHEMA(crate, { location: [], onId });

  for (const [key, item] of Object.entries(crate.index)) {
    if (!item) continue;
    if (String(item.id) !== key)
      report('dangling-id', item.id, ['index', key, 'id'], `the item under key ${key} has id ${item.id}`);
    const listedKind = crate.paths[item.id]?.kind;
    if (listedKind !== undefined && !kindsAgree(kindOf(item), listedKind)) {
      const message = `id ${item.id} has kind ${kindOf(item)} in \`index\`, and ${listedKind} in \`paths\``;
      report('wrong-id-kind', item.id, ['paths', key, 'kind'], message);
    }
  }
  for (const table of ['index', 'paths'] as const) {
    for (const [key, entry] of Object.entries<{ crate_id: number } | undefined>(crate[table])) {
      if (!entry || entry.crate_id === 0 || crate.external_crates[entry.crate_id]) continue;
      const message = `crate ${entry.crate_id} is not in \`external_crates\``;
      report('dangling-id', entry.crate_id, [table, key, 'crate_id'], message);
    }
  }
  return { problems, ids };
}

/** One line for a message. */
export function describeProblem({ location, message, item, source }: IdProblem): string {
  const owner = [item && `in \`${item}\``, source && `at ${source}`].filter(Boolean).join(' ');
  return owner === '' ? `${location}: ${message}` : `${location}: ${message} (${owner})`;
}

/** Such as ``the struct `shapes::Circle` ``. */
function describeId(crate: Crate, id: Id): string | undefined {
  const kind = kindOfId(crate, id);
  if (kind === undefined) return undefined;
  const name = nameOf(crate, id);
  return name === undefined ? `an unnamed ${kind}` : `the ${kind} \`${name}\``;
}

function kindOfId(crate: Crate, id: Id): string | undefined {
  const item = crate.index[id];
  return item ? kindOf(item) : crate.paths[id]?.kind;
}

function highestIdOf({ index, paths }: Crate): Id {
  return [...Object.keys(index), ...Object.keys(paths)].reduce(
    (highest, key) => Math.max(highest, Number(key)),
    0,
  );
}

function nameOf(crate: Crate, id: Id): string | undefined {
  return crate.paths[id]?.path.join('::') ?? crate.index[id]?.name ?? undefined;
}

// The docs of a primitive type, keyword or attribute are written on a module, and `paths` may list either kind.
function kindsAgree(inIndex: string, inPaths: string): boolean {
  const isModuleLike = oneOf('module', 'primitive', 'keyword', 'attribute');
  return inIndex === inPaths || (isModuleLike(inIndex) && isModuleLike(inPaths));
}

function itemAt(crate: Crate, [table, key]: JsonLocation): Item | undefined {
  return table === 'root' ? undefined : crate.index[Number(key)];
}

function isGlobImport(item: Item | undefined): boolean {
  return typeof item?.inner === 'object' && 'use' in item.inner && item.inner.use.is_glob;
}

function ownerOf(crate: Crate, location: JsonLocation): Pick<IdProblem, 'item' | 'source'> {
  const owner = itemAt(crate, location);
  if (!owner) return {};
  const source = owner.span ? `${owner.span.filename}:${owner.span.begin[0]}` : undefined;
  return { item: nameOf(crate, owner.id) ?? kindOf(owner), source };
}
