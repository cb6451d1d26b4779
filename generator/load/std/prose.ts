// The index holds none of std's prose. When std's source is on the machine, doc comments are read from there.
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

import { readText } from '../../../platform/text-file.js';
import { evaluateString } from '../../frontend/expand/index.js';
import type { DocFragment, SourceSpan } from '../../model/attributes.js';
import { moduleOf } from '../../model/ids.js';
import { childrenOf, type Item } from '../../model/items.js';
import { typeArguments, type Type } from '../../model/types.js';
import type * as ast from '../../frontend/syntax/ast.js';

import { isPunct } from '../../frontend/syntax/tokens.js';
import { SkimmedFile } from './skimmed-file.js';

type Documented = Pick<ast.Item, 'attrs'> & { readonly name?: string };

/** std's comments link to the book and to each other with `../` paths, which would break on the pages where we show them. */
const RELATIVE_LINK = /(\]\(|\]: *)(?:\.\.\/)+/g;
const STANDARD_DOCS = 'https://doc.rust-lang.org/stable/';

const files = new Map<string, SkimmedFile>();
const included = new Set<string>();
let sourceFolder: string | null | undefined;

/** Items are found by name, so the source need not be of the index's release. What a macro wrote is not found. */
export function restoreStandardDocs(copy: Item): void {
  const wanted = copy.docsWithheld === true || childrenOf(copy).some((child) => child.docsWithheld);
  const syntax =
    wanted && copy.span ? candidatesFor(copy, copy.span).filter((item) => isSameItem(item, copy)) : [];
  const scope = moduleOf(copy.id) ?? copy.id;
  if (copy.kind !== 'impl') restore(copy, syntax, scope);
  const members = syntax.flatMap(membersOf);
  for (const child of childrenOf(copy)) {
    restore(
      child,
      members.filter(({ name }) => name === child.name),
      scope,
    );
  }
}

/** The files of std's source that this process has looked into. */
export function standardSourcesRead(): string[] {
  return [...files.keys(), ...included];
}

/** `RUST_SRC_PATH`, else rustup's `rust-src` component, else Debian's package. An empty variable means none. */
export function standardSourceFolder(env: NodeJS.ProcessEnv = process.env): string | undefined {
  const toolchains = join(env.RUSTUP_HOME ?? join(homedir(), '.rustup'), 'toolchains');
  const candidates =
    env.RUST_SRC_PATH === undefined
      ? [
          ...foldersIn(toolchains, '').map((folder) =>
            join(folder, 'lib', 'rustlib', 'src', 'rust', 'library'),
          ),
          ...foldersIn('/usr/src', 'rustc-').map((folder) => join(folder, 'library')),
        ]
      : [env.RUST_SRC_PATH];
  return candidates.find((folder) => folder !== '' && existsSync(join(folder, 'core', 'src', 'lib.rs')));
}

function foldersIn(parent: string, prefix: string): string[] {
  const names = existsSync(parent) ? readdirSync(parent).filter((name) => name.startsWith(prefix)) : [];
  return names
    .sort()
    .reverse()
    .map((name) => join(parent, name));
}

function candidatesFor(item: Item, { crate, file }: SourceSpan): readonly ast.Item[] {
  if (sourceFolder === undefined) sourceFolder = standardSourceFolder() ?? null;
  if (sourceFolder === null) return [];
  const path = join(sourceFolder, crate, 'src', file);
  let skimmed = files.get(path);
  if (!skimmed) files.set(path, (skimmed = new SkimmedFile(path)));
  if (item.kind !== 'impl') return skimmed.itemsNear(item.name);
  return skimmed.itemsNear(item.trait?.name ?? ('name' in item.for ? item.for.name : 'impl'));
}

function isSameItem(syntax: ast.Item, item: Item): boolean {
  if (item.kind !== 'impl') return 'name' in syntax && syntax.name === item.name;
  if (syntax.kind !== 'impl' || syntax.trait?.segments.at(-1)?.name !== item.trait?.name) return false;
  // One type has many impls of a trait such as `From`.
  const args = syntax.trait?.segments.at(-1)?.args;
  const written = args?.kind === 'angle' ? args.args.find((arg) => arg.kind === 'type') : undefined;
  const [argument] = item.trait ? typeArguments(item.trait) : [];
  return isSameShape(syntax.self, item.for) && (!written || !argument || isSameShape(written.type, argument));
}

function isSameShape(syntax: ast.Type, type: Type): boolean {
  if (syntax.kind !== 'path') return syntax.kind === type.kind;
  return 'name' in type && syntax.path.segments.at(-1)?.name === type.name;
}

function membersOf(syntax: ast.Item): readonly Documented[] {
  if (syntax.kind === 'enum') return syntax.variants;
  if (syntax.kind === 'struct' || syntax.kind === 'union') return syntax.fields;
  return syntax.kind === 'trait' || syntax.kind === 'impl' ? syntax.body.members() : [];
}

function restore(item: Item, candidates: readonly Documented[], scope: string): void {
  const texts = item.docsWithheld
    ? candidates
        .map(({ attrs }) => attrs.map(commentOf).filter((comment) => comment !== undefined))
        .find((found) => found.length > 0)
    : undefined;
  if (!texts) return;
  item.docs = texts.map(({ text, style }): DocFragment => ({
    text: text.includes('../') ? text.replace(RELATIVE_LINK, `$1${STANDARD_DOCS}`) : text,
    style,
    verbatim: false,
    scope,
  }));
  item.docsWithheld = undefined;
}

function commentOf({
  name,
  style,
  comment,
  args,
  span,
}: ast.Attribute): Pick<DocFragment, 'text' | 'style'> | undefined {
  if (style !== 'normal') return { text: comment ?? '', style };
  if (name !== 'doc' || !isPunct(args[0], '=')) return undefined;
  const value = evaluateString(args.slice(1), {
    expandMacro: () => undefined,
    env: () => undefined,
    modulePath: () => '',
    include: (name) => {
      const path = join(dirname(span.file.path), name);
      included.add(path);
      return existsSync(path) ? { path, text: readText(path) } : undefined;
    },
  });
  return value && { text: value.text, style: 'attribute' };
}
