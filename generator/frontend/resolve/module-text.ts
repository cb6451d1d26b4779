// The items of a module, from its braces or from its own file.
import { dirname } from 'node:path';
import type * as ast from '../syntax/ast.js';
import { parseFile, printTokens } from '../syntax/index.js';
import type { SourceFile, Span } from '../syntax/source-file.js';
import { attributeText, withAttributes } from './attribute-queries.js';
import type { CrateTree } from './crate-tree.js';
import { inlineModuleFolder, type ModuleFolder } from './module-files.js';
import type { Module } from './tree.js';

interface ModuleLocation {
  readonly folder: ModuleFolder;
  /** The files being read, outermost first, so that one that contains itself is noticed. */
  readonly files: readonly SourceFile[];
}

export interface ModuleText extends ast.ParsedFile, ModuleLocation {
  readonly span: Span;
}

const MAX_MODULE_DEPTH = 200;

/** Throws a `FileError`. */
export function readRoot(tree: CrateTree): ModuleText {
  const { rootFile } = tree.source;
  return parseModuleFile(
    tree.files.read(rootFile),
    { folder: { folder: dirname(rootFile) }, files: [] },
    tree,
  );
}

/** Reports why, when there is nothing to read. */
export function readModule(
  item: ast.ItemOf<'mod'>,
  attrs: readonly ast.Attribute[],
  at: ModuleLocation & { readonly module: Module },
  tree: CrateTree,
): ModuleText | undefined {
  const { name, items, span } = item;
  const refuse = (message: string): undefined => void tree.files.report('error', { span, message });
  if (at.module.path.length > MAX_MODULE_DEPTH)
    return refuse(`modules nest deeper than the limit of ${MAX_MODULE_DEPTH}`);
  const path = attributeText(attrs, 'path');
  if (items)
    return { attrs: [], items, folder: inlineModuleFolder(name, path, at.folder), files: at.files, span };
  if (path === undefined && isChosenByBuildScript(item, at, tree)) return undefined;
  const located = tree.files.locateModule(name, path, at.folder, span);
  const file = located && tree.files.tryRead(located.path, span);
  if (!located || !file) return undefined;
  if (at.files.includes(file)) return refuse(`module \`${name}\` contains itself: ${file.path}`);
  return parseModuleFile(file, { folder: located.inside, files: at.files }, tree);
}

/** A module whose only files are in `cfg_attr(…, path = "…")`, under cfgs of a build script that was not run. */
function isChosenByBuildScript(
  item: ast.ItemOf<'mod'>,
  { folder, module }: ModuleLocation & { readonly module: Module },
  tree: CrateTree,
): boolean {
  const { name, span } = item;
  const choices = item.attrs.flatMap((attr) => {
    const found = attr.name === 'cfg_attr' && /^\((.*), *path *= *"(.*?)"/s.exec(printTokens(attr.args));
    return found ? { cfg: found[1] ?? '', path: found[2] ?? '' } : [];
  });
  if (choices.length === 0 || tree.files.hasModuleFile(name, folder) || !tree.dependsOnUnknownCfg(item.attrs))
    return false;
  const message = `module \`${name}\` is left out, because a cfg that the build script may set chooses its file; give that cfg with \`--cfg\`, or use \`--front-end auto\``;
  tree.files.report('warning', { span, message });
  tree.opaqueModules.add(module.id);
  const lines = tree.files.lines(withAttributes(item));
  for (const { cfg, path } of choices) {
    // The modules inside a file that `path` names are beside it.
    const contents = tree.files.moduleContents(name, path, folder).map(dirname);
    const fullPath = [tree.source.name, ...module.path.slice(1), name].join('::');
    if (lines) tree.host.reporter.inactive?.({ ...lines, path: fullPath, cfg, contents });
  }
  return true;
}

function parseModuleFile(file: SourceFile, { folder, files }: ModuleLocation, tree: CrateTree): ModuleText {
  tree.files.rustFiles.add(file);
  const { attrs, items } = tree.reporting(
    (problems) => tree.host.parsed?.parse(file, problems) ?? parseFile(file, problems),
  );
  // A file's span runs from its first token to its last.
  const start = (attrs[0] ?? items[0]?.attrs[0] ?? items[0])?.span.start ?? 0;
  const end = (items.at(-1) ?? attrs.at(-1))?.span.end ?? 0;
  return { attrs, items, folder, files: [...files, file], span: { file, start, end } };
}
