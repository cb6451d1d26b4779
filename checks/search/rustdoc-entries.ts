// Lists the entries of rustdoc 1.95's index, by asking its search object for one row after another.
import { append } from '../../platform/grouping.js';
import { type EntryLink, type IndexEntry, kindName, type Signature, type SignatureType } from './search.js';

export interface RustdocIndex {
  readonly database: { getData(column: string): { readonly length: number } | undefined };
  getRow(id: number, withSignature: boolean): Promise<RustdocRow | null>;
  getName(id: number): Promise<string | null>;
  getDesc(id: number): Promise<string | null>;
  getAliasTarget(id: number): Promise<number | null>;
}

export interface RustdocRow {
  readonly crate: string;
  readonly ty: number;
  readonly name: string;
  readonly modulePath: string;
  readonly exactModulePath: string;
  /** Missing for a type that is only named in signatures. */
  readonly entry: { readonly associatedItemDisambiguator: string | null } | null;
  readonly parent: ParentItem | null;
  readonly traitParent: ParentItem | null;
  readonly functionData: {
    readonly paramNames: readonly string[];
    readonly functionSignature: {
      readonly inputs: readonly RustdocType[];
      readonly output: readonly RustdocType[];
      readonly where_clause: readonly (readonly RustdocType[])[];
    } | null;
  } | null;
}

interface ParentItem {
  readonly name: string;
  readonly path: {
    readonly ty: number;
    readonly modulePath: string;
    readonly exactModulePath: string | null;
  };
}

/** A negative id is a type parameter. */
interface RustdocType {
  readonly id: number | null;
  readonly name: string;
  readonly ty: number;
  readonly generics: readonly RustdocType[];
  readonly bindings: ReadonlyMap<number, readonly RustdocType[]>;
}

export async function rustdocEntries(index: RustdocIndex): Promise<IndexEntry[]> {
  const ids = Array.from({ length: index.database.getData('name')?.length ?? 0 }, (_, id) => id);
  const names: string[] = [];
  const aliases = new Map<number, string[]>();
  for (const id of ids) {
    const name = (await index.getName(id)) ?? '';
    const target = await index.getAliasTarget(id);
    names.push(name);
    if (target !== null) append(aliases, target, name);
  }
  const entries: IndexEntry[] = [];
  for (const id of ids) {
    const row = await index.getRow(id, true);
    if (!row?.entry) continue;
    const { parent, traitParent } = row;
    entries.push({
      ...linkOf(row),
      kind: kindName(row.ty),
      parent: parent?.name,
      trait: traitParent
        ? `${traitParent.path.exactModulePath ?? traitParent.path.modulePath}::${traitParent.name}`
        : undefined,
      signature: signatureOf(row, names),
      aliases: aliases.get(id) ?? [],
      summary: (await index.getDesc(id)) ?? '',
    });
  }
  return entries;
}

/** Faster than `rustdocEntries`: it skips signatures and summaries, which are most of the index. */
export async function rustdocLinks(index: RustdocIndex): Promise<EntryLink[]> {
  const links: EntryLink[] = [];
  const count = index.database.getData('name')?.length ?? 0;
  for (let id = 0; id < count; id++) {
    const row = await index.getRow(id, false);
    if (row?.entry) links.push(linkOf(row));
  }
  return links;
}

function linkOf(row: RustdocRow): EntryLink {
  const { modulePath, name, parent } = row;
  return { path: parent ? `${modulePath}::${parent.name}` : modulePath, name, href: hrefOf(row) };
}

function hrefOf({ ty, name, modulePath, parent, entry }: RustdocRow): string {
  const kind = kindName(ty);
  const folder = modulePath.replaceAll('::', '/');
  if (parent && kindName(parent.path.ty) === 'variant') {
    return `${folder.replace(/[^/]*$/, 'enum.$&')}.html#variant.${parent.name}.field.${name}`;
  }
  if (parent) {
    const impl = entry?.associatedItemDisambiguator;
    const parentFolder = parent.path.modulePath.replaceAll('::', '/') || folder;
    const page = `${parentFolder}/${kindName(parent.path.ty)}.${parent.name}.html`;
    return impl ? `${page}#${impl}/${kind}.${name}` : `${page}#${kind}.${name}`;
  }
  if (kind === 'import') return `${folder}/index.html#reexport.${name}`;
  if (kind === 'externcrate') return `${folder || name}/index.html`;
  return kind === 'mod' ? `${folder}/${name}/index.html` : `${folder}/${kind}.${name}.html`;
}

function signatureOf({ functionData }: RustdocRow, names: readonly string[]): Signature | undefined {
  if (!functionData?.functionSignature) return undefined;
  const { paramNames, functionSignature } = functionData;
  const list = (types: readonly RustdocType[]): SignatureType[] =>
    Array.from(types, ({ id, name, ty, generics, bindings }) => {
      const parameter = id !== null && id < 0 ? -id - 1 : undefined;
      return {
        name: parameter === undefined ? name : (paramNames[parameter] ?? ''),
        primitive: id !== null && parameter === undefined && kindName(ty) === 'primitive',
        parameter,
        generics: list(generics),
        bindings: Array.from(bindings, ([key, values]) => [names[key] ?? '', list(values)]),
      };
    });
  return {
    inputs: list(functionSignature.inputs),
    output: list(functionSignature.output),
    parameters: Array.from(functionSignature.where_clause, (bounds, i) => ({
      name: paramNames[i] ?? '',
      bounds: list(bounds),
    })),
  };
}
