// The module tree of one crate: what each module defines and imports, still as syntax.
import type { Macro } from '../expand/index.js';
import { pathOf, type ItemId, type ItemKind } from '../../model/ids.js';
import type { Visibility } from '../../model/items.js';
import type { Namespace } from '../../model/library.js';
import type * as ast from '../syntax/ast.js';
import type { SourceFile, Span } from '../syntax/source-file.js';

export interface Module {
  readonly id: ItemId;
  readonly path: readonly string[];
  readonly parent?: Module;
  /** The unnamed scope of a function body or a constant. It sees its parent's names and shares its id. */
  readonly block: boolean;
  /** A block, or a module inside one. Only impls and exported macros are documented from there. */
  readonly inBody: boolean;
  /** True for the block of a `const _`, where a macro call is likely to write impls. */
  isAnonymousConst?: boolean;
  readonly defined: Record<Namespace, Map<string, Resolution>>;
  readonly imports: Map<string, Import[]>;
  readonly globs: Import[];
  /** In source order. A nested list holds the place of a macro call's items. */
  readonly members: Members;
  /** The `macro_rules!` macros in scope at the module's end. */
  macros: MacroScope;
  definition?: Definition;
}

export type Members = (Definition | Import | Members)[];

/** A chain of the `macro_rules!` macros that stand earlier in the text, the latest first. */
export interface MacroScope {
  readonly definition?: Definition;
  /** The link that stands for a deferred macro call is moved once the call is expanded. */
  earlier?: MacroScope;
}

/** Where something was written. */
export interface Origin {
  readonly module: Module;
  readonly macros: MacroScope;
  /** The outermost macro call that produced it. */
  readonly callSite?: Span;
  /** How many macro calls deep it lies. */
  readonly depth: number;
  /** The files that `include!` is in the middle of. */
  readonly included?: readonly SourceFile[];
  /** The `cfg` attributes of the macro calls around it. */
  readonly inherited?: readonly ast.Attribute[];
}

interface Declared extends Origin {
  readonly id: ItemId;
  readonly name: string;
  /** After `cfg_attr`. */
  readonly attrs: readonly ast.Attribute[];
  readonly visibility: Visibility;
}

export interface Definition extends Declared {
  readonly kind: ItemKind;
  readonly syntax: ast.Item;
  /** The module that a `mod` item opens, and the span of its text. */
  contents?: { readonly module: Module; readonly span: Span };
  /** The ABI of the `extern` block around it. */
  readonly foreignAbi?: string;
  /** An impl that stands for the output of a proc-macro derive, and takes its members from its trait. */
  readonly derivedByMacro?: boolean;
  macro?: Macro;
}

/** One name or glob of a `use`, or an `extern crate`. */
export interface Import extends Declared {
  readonly kind: 'single' | 'glob' | 'crate';
  readonly source: ast.Path;
  /** `use a::{self}` brings in the module alone. */
  readonly typeOnly: boolean;
  readonly span: Span;
}

/** What a name means in a module. */
export interface Resolution {
  readonly id: ItemId;
  readonly visibility: Visibility;
  /** The import that brings it in, and what that import found. */
  readonly import?: Import;
  readonly source?: Resolution;
  /** Set when `source` would lie in another crate: where to ask for the rest of the chain. */
  readonly foreign?: { readonly container: ItemId; readonly name: string };
}

export function newModule(id: ItemId, macros: MacroScope, parent?: Module, block = false): Module {
  return {
    id,
    path: pathOf(id),
    parent,
    block,
    inBody: block || (parent?.inBody ?? false),
    defined: { type: new Map(), value: new Map(), macro: new Map() },
    imports: new Map(),
    globs: [],
    members: [],
    macros,
  };
}

export function flattenMembers(
  members: Members,
  into: (Definition | Import)[] = [],
): (Definition | Import)[] {
  for (const member of members) {
    if (Array.isArray(member)) flattenMembers(member, into);
    else into.push(member);
  }
  return into;
}

/** The nearest module that has a name. */
export function namedModule(module: Module): Module {
  return module.block && module.parent ? namedModule(module.parent) : module;
}

export function findTextualMacro(scope: MacroScope, name: string): Definition | undefined {
  for (let link: MacroScope | undefined = scope; link; link = link.earlier) {
    if (link.definition?.name === name) return link.definition;
  }
  return undefined;
}

export function pathText(path: ast.Path): string {
  return path.segments.map((segment) => segment.name).join('::');
}
