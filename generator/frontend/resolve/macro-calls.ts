// Finds the macro that a call names and expands it, as items, members, a type or a string, within stated limits.
import { evaluateString, type Macro, selectCfg, type StringHost } from '../expand/index.js';
import { crateOf, isStandardCrate, type ItemId, nameOf } from '../../model/ids.js';
import type { Library } from '../../model/library.js';
import type * as ast from '../syntax/ast.js';
import { lexFile, parseItems, parseType } from '../syntax/index.js';
import { isWithin, type SourceFile, type Span, type SyntaxProblem } from '../syntax/source-file.js';
import { splitAtCommas, type TokenTree } from '../syntax/tokens.js';
import { attributeText, hasAttribute } from './attribute-queries.js';
import type { CrateTree } from './crate-tree.js';
import { threadLocalMacro } from './thread-local.js';
import { pathText, type Definition, type Origin } from './tree.js';

/** A member of an impl or a trait, after `cfg` and macros. */
export interface Member {
  readonly syntax: ast.Item;
  readonly attrs: readonly ast.Attribute[];
  readonly origin: Origin;
}

interface Expansion {
  readonly tokens: readonly TokenTree[];
  readonly origin: Origin;
  /** The file that `include!` read. */
  readonly file?: SourceFile;
}

/** rustc's default. `#![recursion_limit]` raises it, up to `MAX_DEPTH`. */
const DEFAULT_DEPTH = 128;
const MAX_DEPTH = 1024;
/** How many calls one written call may lead to. */
const MAX_CALLS = 100_000;

const BUILT_IN = new Set(['include', 'cfg_select', 'compile_error', 'global_asm', 'thread_local']);

/** Only a library read from source has the bodies of its macros. */
const macroSources = new WeakMap<Library, (id: ItemId) => Macro | undefined>();

export function registerMacroSource(library: Library, find: (id: ItemId) => Macro | undefined): void {
  macroSources.set(library, find);
}

/** Returns `undefined` for a macro that is built in or procedural, or whose library was not read from source. */
export function declarativeMacro(library: Library, id: ItemId): Macro | undefined {
  return macroSources.get(library)?.(id);
}

export function rulesIn(definition: Definition | undefined): Macro | undefined {
  return definition && !hasAttribute(definition.attrs, 'rustc_builtin_macro') ? definition.macro : undefined;
}

export class MacroCalls {
  private readonly memberLists = new Map<Definition, readonly Member[]>();
  private readonly callCounts = new Map<Span, number>();

  constructor(private readonly tree: CrateTree) {}

  /** Returns `undefined` when the macro is not known yet. A later expansion may define it. */
  expandItems(
    call: ast.MacroCall,
    origin: Origin,
  ): (Omit<Expansion, 'tokens'> & { items: ast.Item[] }) | undefined {
    const expansion = this.expand(call, origin);
    if (!expansion) return undefined;
    const level = expansion.file ? 'error' : 'warning';
    const items = this.reporting(
      expansion.origin,
      (problems) => parseItems(expansion.tokens, problems),
      level,
    );
    return { items, origin: expansion.origin, file: expansion.file };
  }

  expandType(call: ast.MacroCall, origin: Origin): { type: ast.Type; origin: Origin } | undefined {
    const expansion = this.expand(call, origin);
    if (!expansion) this.reportUnknown(call, origin);
    if (!expansion || expansion.tokens.length === 0) return undefined;
    const type = this.reporting(expansion.origin, (problems) =>
      parseType(expansion.tokens, call.span, problems),
    );
    return type && { type, origin: expansion.origin };
  }

  members(owner: Definition): readonly Member[] {
    let members = this.memberLists.get(owner);
    if (!members) {
      const { syntax } = owner;
      members =
        syntax.kind === 'impl' || syntax.kind === 'trait'
          ? this.expandMembers(syntax.body.members(), owner)
          : [];
      this.memberLists.set(owner, members);
    }
    return members;
  }

  evaluateString(
    tokens: readonly TokenTree[],
    origin: Origin,
  ): { text: string; included?: SourceFile } | undefined {
    const value = this.reporting(origin, (problems) =>
      evaluateString(tokens, this.stringHost(origin), problems),
    );
    if (!value) return undefined;
    return {
      text: value.text,
      included: value.includedFrom === undefined ? undefined : this.tree.files.read(value.includedFrom),
    };
  }

  stringHost(origin: Origin): StringHost {
    const { files, source } = this.tree;
    return {
      callSite: origin.callSite,
      expandMacro: (call) => this.declarative(this.resolve(call, origin))?.expand(call, []),
      env: (name) => {
        this.tree.host.noteVariable?.(name);
        if (source.env[name] === undefined) source.pendingBuildScript?.noteUse('env', `env!("${name}")`);
        return source.env[name];
      },
      include: (path, call) => {
        const file = files.tryRead(files.beside(this.writtenAt(call, origin), path), call.span);
        if (file) files.uses?.noteInspected({ file, start: 0, end: file.text.length });
        return file;
      },
      quotesLayout: () => {
        if (files.uses) files.uses.quotesLayout = true;
      },
      modulePath: () => [source.name, ...origin.module.path.slice(1)].join('::'),
    };
  }

  reportUnknown(call: ast.MacroCall, origin: Origin): void {
    if (origin.module.inBody && !origin.module.isAnonymousConst) return;
    const id = this.resolve(call, origin);
    // The macros of std that stand in a block, such as `assert!`, write no items.
    if (origin.module.inBody && id !== undefined && isStandardCrate(crateOf(id))) return;
    this.tree.blindspot('function-macro', pathText(call.path), origin.callSite ?? call.span, origin.module, {
      inputs: [call.span, origin.callSite],
      unresolved: id === undefined,
    });
  }

  private expandMembers(items: readonly ast.Item[], origin: Origin, members: Member[] = []): Member[] {
    for (const syntax of items) {
      const attrs = this.tree.configure(syntax.attrs);
      if (!attrs) continue;
      const expansion = syntax.kind === 'macro-call' && this.expandItems(syntax.call, origin);
      if (expansion) this.expandMembers(expansion.items, expansion.origin, members);
      else if (syntax.kind === 'macro-call') this.reportUnknown(syntax.call, origin);
      else members.push({ syntax, attrs, origin });
    }
    return members;
  }

  private expand(call: ast.MacroCall, outer: Origin): Expansion | undefined {
    const id = this.resolve(call, outer);
    const macro = this.declarative(id);
    const builtIn = macro ? undefined : this.builtInName(id, call);
    if (!macro && builtIn === undefined) return undefined;
    const { module, macros, included } = outer;
    const origin = {
      module,
      macros,
      included,
      callSite: this.callSiteOf(call, outer),
      depth: outer.depth + 1,
    };
    if (!this.withinLimits(call, origin.callSite, origin.depth)) return { tokens: [], origin };
    const { uses } = this.tree.files;
    if (uses && macro && !macro.takesOnlyItems()) uses.noteInspected(call.args);
    if (builtIn === 'include') return this.include(call, origin, outer);
    if (builtIn === 'compile_error') this.reportCompileError(call, outer);
    const tokens = this.reporting(origin, (problems) => {
      if (builtIn === 'cfg_select') return selectCfg(call, this.tree.cfg, problems);
      return (builtIn === 'thread_local' ? threadLocalMacro() : macro)?.expand(call, problems);
    });
    return { tokens: tokens ?? [], origin };
  }

  /** An error, as in rustdoc, unless the call may be active only because a build script was not run. */
  private reportCompileError(call: ast.MacroCall, origin: Origin): void {
    const [text = []] = splitAtCommas(call.args.tokens);
    const message = this.evaluateString(text, origin)?.text ?? 'compile_error!';
    const level = this.tree.mayBeInactive(origin) ? 'warning' : 'error';
    if (!origin.module.inBody) this.tree.files.report(level, { span: call.span, message }, origin.callSite);
  }

  /** Pages link to the outermost call. JSON points at a call that was written among the arguments of another. */
  private callSiteOf({ span }: ast.MacroCall, { callSite = span }: Origin): Span {
    const isArgument = this.tree.jsonOutput && isWithin(span, callSite) && span.start > callSite.start;
    return isArgument ? span : callSite;
  }

  resolve(call: ast.MacroCall, origin: Origin): ItemId | undefined {
    return this.tree.resolver.resolveWhole(call.path, 'macro', origin)?.id;
  }

  private declarative(id: ItemId | undefined): Macro | undefined {
    if (id === undefined) return undefined;
    const library = this.tree.byId.has(id) ? undefined : this.tree.crates.libraryOf(id);
    return library ? declarativeMacro(library, id) : rulesIn(this.tree.byId.get(id));
  }

  /** Without std, as under `#![no_core]`, the name alone decides. */
  private builtInName(id: ItemId | undefined, call: ast.MacroCall): string | undefined {
    const name = id === undefined ? (call.path.segments.at(-1)?.name ?? '') : nameOf(id);
    const isStandard = id === undefined ? !this.tree.crates.standard : isStandardCrate(crateOf(id));
    return isStandard && BUILT_IN.has(name) ? name : undefined;
  }

  private include(call: ast.MacroCall, origin: Origin, outer: Origin): Expansion {
    const { files } = this.tree;
    // A path that cannot be worked out is nearly always `env!("OUT_DIR")`, which only a build script fills.
    const path = evaluateString(
      call.args.tokens.filter((token) => token.text !== ',' || token.kind !== 'punct'),
      this.stringHost(outer),
    );
    if (!path)
      this.tree.blindspot('build-script', 'include!', call.span, outer.module, {
        inputs: [call.span, outer.callSite],
      });
    const file = path && files.tryRead(files.beside(this.writtenAt(call, outer), path.text), call.span);
    if (!file) return { tokens: [], origin };
    if (outer.included?.includes(file)) {
      files.report('error', { span: call.span, message: `${file.path} includes itself` });
      return { tokens: [], origin };
    }
    files.rustFiles.add(file);
    const tokens = this.tree.reporting((problems) => lexFile(file, problems));
    // The items' spans point into the included file, not at the call.
    return {
      tokens,
      origin: { ...origin, callSite: undefined, included: [...(outer.included ?? []), file] },
      file,
    };
  }

  private writtenAt(call: ast.MacroCall, origin: Origin): Span {
    return origin.callSite ?? call.span;
  }

  private withinLimits(call: ast.MacroCall, callSite: Span, depth: number): boolean {
    const calls = (this.callCounts.get(callSite) ?? 0) + 1;
    if (calls > MAX_CALLS + 1) return false;
    const limit = depth > DEFAULT_DEPTH ? this.depthLimit() : DEFAULT_DEPTH;
    const tooDeep = depth > limit;
    this.callCounts.set(callSite, tooDeep ? Infinity : calls);
    if (!tooDeep && calls <= MAX_CALLS) return true;
    const cause = tooDeep ? `nests more than ${limit} calls deep` : `leads to more than ${MAX_CALLS} calls`;
    this.tree.files.report('error', {
      span: callSite,
      message: `expanding \`${pathText(call.path)}!\` ${cause}, which is the limit`,
    });
    return false;
  }

  private depthLimit(): number {
    const stated = Number(attributeText(this.tree.root.definition?.attrs ?? [], 'recursion_limit'));
    return Math.min(Math.max(stated || 0, DEFAULT_DEPTH), MAX_DEPTH);
  }

  /** As in rustdoc, errors inside a function body are not reported. */
  private reporting<T>(
    origin: Origin,
    run: (problems: SyntaxProblem[]) => T,
    level: 'error' | 'warning' = 'warning',
  ): T {
    return origin.module.inBody ? run([]) : this.tree.reporting(run, level, origin.callSite);
  }
}
