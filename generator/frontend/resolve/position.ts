// The collector's current position in the module tree.
import type * as ast from '../syntax/ast.js';
import type { SourceFile, Span } from '../syntax/source-file.js';
import type { ModuleFolder } from './module-files.js';
import type { MacroScope, Members, Module, Origin } from './tree.js';

/** The place in the tree where the next item goes. */
export interface Position extends Origin {
  macros: MacroScope;
  included?: Origin['included'];
  readonly members: Members;
  readonly folder: ModuleFolder;
  readonly files: readonly SourceFile[];
  readonly foreignAbi?: string;
  /** The `cfg` and `doc(cfg)` of an `extern` block or a macro call, which its items show. */
  readonly inherited: readonly ast.Attribute[];
}

export function startOf(
  module: Module,
  folder: ModuleFolder,
  files: readonly SourceFile[],
  depth: number,
  callSite?: Span,
): Position {
  return {
    module,
    macros: module.macros,
    members: module.members,
    folder,
    files,
    depth,
    callSite,
    inherited: [],
    included: undefined,
    foreignAbi: undefined,
  };
}

/**
 * Lists every field because a spread would give these objects different hidden classes, and macros create thousands of
 * them.
 */
export function moved(
  { members, files, foreignAbi }: Position,
  { module, macros, depth, callSite, included }: Origin,
  folder: ModuleFolder,
  inherited: Position['inherited'],
): Position {
  return { module, macros, members, folder, files, depth, callSite, inherited, included, foreignAbi };
}

export function originOf({ module, macros, callSite, depth }: Origin): Origin {
  return { module, macros, callSite, depth };
}
