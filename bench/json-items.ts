// Compares two files of rustdoc JSON item by item, with every id replaced by the path of what it leads to.
import type { OutputCrate, OutputInner, OutputItem } from '../generator/formats/json/format.js';
import { append } from '../platform/grouping.js';
import { isRecord } from '../platform/json.js';

export interface JsonComparison {
  readonly ours: number;
  readonly theirs: number;
  readonly same: number;
  /** Our items that rustdoc lacks because they are re-exported from a hidden module. `ours` does not count them. */
  readonly lostByRustdoc: number;
  readonly differences: readonly string[];
}

/** Each of the crate's own items counts once: members, re-exports, and auto-trait and blanket impls too. */
export function compareJson(ours: OutputCrate, theirs: OutputCrate): JsonComparison {
  const [left, right] = [new NamedItems(ours).records(), new NamedItems(theirs).records()];
  const lost = danglingReexports(theirs, ours);
  const extra = [...left.keys()].filter(
    (name) => !right.has(name) && lost.some((path) => name.includes(path)),
  );
  for (const name of extra) left.delete(name);
  const differences: string[] = [];
  let same = 0;
  for (const name of new Set([...left.keys(), ...right.keys()])) {
    const [ourRecord, theirRecord] = [left.get(name), right.get(name)];
    const difference = firstDifference(ourRecord, theirRecord, '');
    if (difference === undefined) same++;
    else if (ourRecord && theirRecord) differences.push(`${difference}\n      in ${name}`);
    else differences.push(`only ${ourRecord ? 'ours' : "rustdoc's"}: ${name}`);
  }
  return { ours: left.size, theirs: right.size, same, lostByRustdoc: extra.length, differences };
}

/** The paths, in our file, of the items that a `use` in rustdoc's file names with an id that leads nowhere. */
function danglingReexports(theirs: OutputCrate, ours: OutputCrate): string[] {
  const usesIn = ({ index }: OutputCrate): NonNullable<OutputInner['use']>[] =>
    Object.values(index).flatMap(({ inner }) => (inner !== 'extern_type' && inner.use) || []);
  const dangling = usesIn(theirs).filter(
    ({ id }) => id !== null && !(id in theirs.index) && !(id in theirs.paths),
  );
  return usesIn(ours)
    .filter((use) => dangling.some(({ source }) => source === use.source))
    .flatMap(({ id }) => (id === null ? [] : (ours.paths[id]?.path.join('::') ?? [])));
}

/** The fields that hold ids. */
const ID_FIELDS = new Set(['id', 'parent', 'items', 'fields', 'variants', 'tuple']);

/** An impl's record says which items list it, so that one wrong impl counts once. */
const IMPL_LISTS = new Set(['impls', 'implementations']);

class NamedItems {
  private readonly names = new Map<number, string>();
  private readonly parents = new Map<number, OutputItem>();
  private readonly listedBy = new Map<number, OutputItem[]>();

  constructor(private readonly crate: OutputCrate) {
    for (const item of Object.values(crate.index)) {
      const { inner } = item;
      const isBlanketCopy = inner !== 'extern_type' && Boolean(inner.impl?.blanket_impl);
      eachId(inner, '', (id, field) => {
        if (IMPL_LISTS.has(field)) append(this.listedBy, id, item);
        else if (field !== 'id' && !isBlanketCopy) this.parents.set(id, item);
      });
    }
  }

  records(): Map<string, unknown> {
    const records = new Map<string, unknown>();
    for (const item of Object.values(this.crate.index)) {
      if (item.crate_id !== 0) continue;
      let name = this.nameOf(item.id);
      while (records.has(name)) name += "'";
      records.set(name, this.record(item));
    }
    return records;
  }

  private record(item: OutputItem): unknown {
    const links = Object.entries(item.links).filter(([, id]) => this.isLinkable(id));
    return {
      ...item,
      id: undefined,
      visibility: this.withNames(item.visibility, ''),
      links: Object.fromEntries(links.map(([text, id]) => [text, this.nameOf(id)])),
      attrs: item.attrs.map((attr) =>
        typeof attr === 'object' && 'other' in attr ? attributeText(attr.other) : attr,
      ),
      inner: this.withNames(item.inner, ''),
      listedBy: this.listedBy
        .get(item.id)
        ?.map(({ id }) => this.nameOf(id))
        .sort(),
    };
  }

  /** rustdoc's links to stripped items and to other crates' members have ids that lead nowhere. */
  private isLinkable(id: number): boolean {
    const summary = this.crate.paths[id];
    if (!summary) return this.crate.index[id]?.crate_id === 0;
    const parent = summary.path.at(-2) ?? '';
    const isMember =
      /^(assoc_|struct_field|variant)/.test(summary.kind) ||
      (summary.kind === 'function' && this.isTypeName(parent));
    return !isMember || id in this.crate.index;
  }

  private isTypeName(name: string): boolean {
    return /^(\p{Lu}|[iuf](\d+|size)$|str$|slice$|char$|bool$|array$|pointer$)/u.test(name);
  }

  private nameOf(id: number): string {
    let name = this.names.get(id);
    if (name === undefined) this.names.set(id, (name = this.makeName(id)));
    return name;
  }

  private makeName(id: number): string {
    const item = this.crate.index[id];
    const summary = this.crate.paths[id];
    const inner = item?.inner === 'extern_type' ? undefined : item?.inner;
    // rustdoc gives no path for these, and two ids to a derive macro.
    if (inner?.module?.is_stripped) return `stripped module ${item?.name}`;
    if (inner?.proc_macro) return `proc macro ${item?.name}`;
    if (summary?.kind === 'primitive') return `primitive ${summary.path.at(-1)}`;
    if (summary && (item || summary.crate_id !== 0)) return `${summary.kind} ${summary.path.join('::')}`;
    if (!item) return 'stripped item';
    if (inner?.impl) {
      const { trait, for: self, blanket_impl: blanket } = inner.impl;
      const line =
        inner.impl.is_synthetic || blanket ? '' : ` at ${item.span?.filename}:${item.span?.begin[0]}`;
      return `impl ${this.typeName(trait)} for ${this.typeName(self)}${line}`;
    }
    if (inner?.use)
      return `use ${inner.use.source} as ${inner.use.name} ${this.typeName(inner.use)} at ${item.span?.filename}:${item.span?.begin[0]}`;
    const parent = this.parents.get(id);
    return parent ? `${this.nameOf(parent.id)} / ${item.name}` : `${item.name}`;
  }

  /** The names in a type, in order. */
  private typeName(value: unknown): string {
    if (!isRecord(value) && !Array.isArray(value)) return '';
    const parts = Object.entries(value).map(([field, part]) => {
      if (field === 'traits' && Array.isArray(part))
        return this.sortedTraits(part)
          .map((each) => this.typeName(each))
          .join(' ');
      if (field === 'id' && typeof part === 'number') return this.nameOf(part).replace(/^\w+ /, '');
      if (field === 'generic' || field === 'primitive' || field === 'len') return String(part);
      if (field === 'is_mutable') return part ? '&mut' : '&';
      return this.typeName(part);
    });
    return parts.filter(Boolean).join(' ');
  }

  /** rustc orders the auto traits of a trait object by a hash, where it prints the type from its own data. */
  private sortedTraits(traits: readonly unknown[]): unknown[] {
    return traits.toSorted((a, b) => this.typeName(a).localeCompare(this.typeName(b)));
  }

  private withNames(value: unknown, field: string): unknown {
    if (typeof value === 'number') return ID_FIELDS.has(field) ? this.nameOf(value) : value;
    if (Array.isArray(value))
      return (field === 'traits' ? this.sortedTraits(value) : value).map((part) =>
        this.withNames(part, field),
      );
    if (!isRecord(value)) return value;
    const entries = Object.entries(value).filter(([key]) => !IMPL_LISTS.has(key));
    const named = Object.fromEntries(entries.map(([key, part]) => [key, this.withNames(part, key)]));
    // The order of a module's items has no meaning.
    return field === 'module' && Array.isArray(named.items) ? { ...named, items: named.items.sort() } : named;
  }
}

function eachId(value: unknown, field: string, visit: (id: number, field: string) => void): void {
  if (typeof value === 'number' && (ID_FIELDS.has(field) || IMPL_LISTS.has(field))) visit(value, field);
  else if (Array.isArray(value)) for (const part of value) eachId(part, field, visit);
  else if (isRecord(value)) for (const [key, part] of Object.entries(value)) eachId(part, key, visit);
}

/** Without the line breaks of rustc's pretty printer, and without its internal numbers for macro expansions. */
function attributeText(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/#\d+/g, '#');
}

function firstDifference(ours: unknown, theirs: unknown, path: string): string | undefined {
  const areLists = Array.isArray(ours) && Array.isArray(theirs);
  if (areLists || (isRecord(ours) && isRecord(theirs))) {
    const [left, right] = [new Map(Object.entries(ours)), new Map(Object.entries(theirs))];
    for (const key of new Set([...left.keys(), ...right.keys()])) {
      const difference = firstDifference(left.get(key), right.get(key), `${path}.${key}`);
      if (difference !== undefined) return difference;
    }
    return undefined;
  }
  return ours === theirs ? undefined : `${path}: ours ${shortText(ours)}, rustdoc's ${shortText(theirs)}`;
}

function shortText(value: unknown): string {
  return JSON.stringify(value ?? null).slice(0, 160);
}
