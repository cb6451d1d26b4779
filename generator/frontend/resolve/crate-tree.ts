// One crate's front end: its files, its module tree, and the means to resolve and expand names in it.
import { memoized } from '../../../platform/lazy.js';
import { configure, holds, parseCfgFlag, targetCfg, type CfgSet } from '../expand/index.js';
import { CFG_ATTR_TRACE } from '../../model/attributes.js';
import type { Blindspot } from '../../model/diagnostics.js';
import { itemId, memberId, type ItemId, type ItemKind } from '../../model/ids.js';
import type { LibraryInfo } from '../../model/library.js';
import type * as ast from '../syntax/ast.js';
import type { Span, SyntaxProblem } from '../syntax/source-file.js';
import { asGroup } from '../syntax/tokens.js';
import type { CrateSource, SourceHost } from './crate-source.js';
import { memberKind } from './item-kinds.js';
import { LinkedCrates } from './linked-crates.js';
import { MacroCalls } from './macro-calls.js';
import { CrateFiles } from './module-files.js';
import { Resolver, type Definitions } from './resolver.js';
import { newModule, type Definition, type Import, type Module, type Origin } from './tree.js';

export class CrateTree implements Definitions {
  readonly root: Module;
  readonly modules = new Map<ItemId, Module>();
  readonly byId = new Map<ItemId, Definition>();
  readonly imports = new Map<ItemId, Import>();
  readonly impls: Definition[] = [];
  /** The items that a false `cfg` left out. */
  readonly disabledItems: Span[] = [];
  /** Of the documented crate: its `cfg` and `cfg_attr` attributes, and the attributes of its `extern` blocks. */
  readonly conditions = new Set<ast.Attribute>();
  readonly externBlockAttributes: ast.Attribute[] = [];
  preludeImport?: Import;
  crateType: LibraryInfo['crateType'] = 'lib';
  /** The modules in which something that we cannot run may have defined names. */
  readonly opaqueModules = new Set<ItemId>();

  readonly cfg: CfgSet;
  readonly files: CrateFiles;
  readonly crates: LinkedCrates;
  readonly resolver: Resolver;
  readonly macros: MacroCalls;
  /** The crate that pages are made for, as opposed to a dependency, of which less is read. */
  readonly documented: boolean;
  /** True when the model must record what only rustdoc's JSON shows: written paths, and every attribute as it is. */
  readonly jsonOutput: boolean;
  private readonly ordinals = new Map<ItemId, number>();
  /** How often a condition has asked for an option whose value only a compiler or a build script knows. */
  private unknownCfgQueries = 0;
  private hasBlindspots = false;

  constructor(
    readonly source: CrateSource,
    readonly host: SourceHost,
  ) {
    this.root = newModule(itemId('mod', [source.key]), {});
    this.modules.set(this.root.id, this.root);
    this.documented = source.cfg.includes('doc');
    this.jsonOutput = this.documented && source.jsonOutput === true;
    this.cfg = targetCfg(source.target);
    for (const option of source.cfg.map(parseCfgFlag)) if (option) this.cfg.add(option.name, option.value);
    this.cfg.onUnset = (name, value) => this.noteUnsetCfg(name, value);
    this.files = new CrateFiles(source, host);
    this.crates = new LinkedCrates(source);
    this.resolver = new Resolver(this, this.crates);
    this.macros = new MacroCalls(this);
  }

  /** The attributes after `cfg_attr`, or nothing when a `cfg` is false. */
  configure(attrs: ast.Attribute[]): ast.Attribute[] | undefined {
    if (!attrs.some(isCondition)) return attrs;
    if (this.documented) for (const attr of attrs) if (isCondition(attr)) this.conditions.add(attr);
    const configured = this.reporting((problems) => configure(attrs, this.cfg, problems));
    const traced = this.jsonOutput && attrs.find(({ name }) => name === 'cfg_attr');
    return configured && traced ? [...configured, { ...traced, name: CFG_ATTR_TRACE, args: [] }] : configured;
  }

  /** The entries of a list whose `cfg` holds. */
  configured<T extends { attrs: ast.Attribute[] }>(entries: T[]): T[] {
    if (!entries.some(isConditional)) return entries;
    return entries.flatMap((entry) => {
      const attrs = this.configure(entry.attrs);
      return attrs ? { ...entry, attrs } : [];
    });
  }

  readonly variantNames = memoized(
    ({ syntax }: Definition): ReadonlySet<string> =>
      new Set(syntax.kind === 'enum' ? this.configured(syntax.variants).map((variant) => variant.name) : []),
  );

  traitMember(trait: ItemId, name: string): ItemId | undefined {
    const definition = this.byId.get(trait);
    if (!definition) {
      const item = this.crates.libraryOf(trait)?.item(trait);
      return item?.kind === 'trait' ? item.items.find((member) => member.name === name)?.id : undefined;
    }
    const members = definition.syntax.kind === 'trait' ? definition.syntax.body.members() : [];
    const member = members.find((item) => 'name' in item && item.name === name);
    return member && memberId(trait, memberKind(member, true), name);
  }

  /** The id for a new item. What lies in a body is always numbered, so it never takes a nameable item's id. */
  newId(kind: ItemKind, path: readonly string[], numbered: boolean): ItemId {
    const plain = itemId(kind, path);
    if (!numbered && !this.byId.has(plain)) return plain;
    const ordinal = (this.ordinals.get(plain) ?? 0) + 1;
    this.ordinals.set(plain, ordinal);
    return itemId(kind, path, ordinal);
  }

  /** Runs a step of the parser or the expander, and reports what it found wrong. */
  reporting<T>(
    run: (problems: SyntaxProblem[]) => T,
    level: 'error' | 'warning' = 'error',
    fallback?: Span,
  ): T {
    const problems: SyntaxProblem[] = [];
    const result = run(problems);
    for (const problem of problems) this.files.report(level, problem, fallback);
    return result;
  }

  /** True when a compiler would see the same items that we do: nothing was unknown, unread or left unexpanded. */
  isComplete(): boolean {
    const isUncertain = this.hasBlindspots || this.unknownCfgQueries > 0 || this.crates.anyMissing;
    return !isUncertain && !this.files.hasReported && this.source.pendingBuildScript === undefined;
  }

  /** Whether a real build might leave out the code at `origin`, because a condition around it may differ there. */
  mayBeInactive(origin: Origin): boolean {
    // A macro may have several definitions under different conditions, and the chosen one does not record them.
    if (origin.depth > 0 && this.unknownCfgQueries > 0) return true;
    const around = [...(origin.inherited ?? [])];
    for (let module: Module | undefined = origin.module; module; module = module.parent)
      around.push(...(module.definition?.attrs ?? []));
    const before = this.unknownCfgQueries;
    for (const { name, args } of around) {
      const condition = name === 'cfg' ? asGroup(args[0], '(') : undefined;
      if (condition) holds(condition.tokens, condition, this.cfg, []);
    }
    return this.unknownCfgQueries > before;
  }

  /** Whether a real build might configure these attributes otherwise. */
  dependsOnUnknownCfg(attrs: ast.Attribute[]): boolean {
    const before = this.unknownCfgQueries;
    configure(attrs, this.cfg, []);
    return this.unknownCfgQueries > before;
  }

  private noteUnsetCfg(name: string, value: string | undefined): void {
    const script = this.source.pendingBuildScript;
    const mayBeSetByScript = script?.maySetCfg(name, value) ?? false;
    if (mayBeSetByScript)
      script?.noteUse('cfg', value === undefined ? `cfg(${name})` : `cfg(${name} = "${value}")`);
    // Of target features, only the baseline of the commonest targets is known.
    if (mayBeSetByScript || name === 'target_feature') this.unknownCfgQueries++;
  }

  /** `inputs` is the source that a macro was given. */
  blindspot(
    kind: Blindspot['kind'],
    name: string,
    span: Span,
    module: Module,
    {
      inputs = [],
      // A derive nearly always adds impls alone.
      definesNames = kind !== 'derive',
      ...details
    }: Pick<Blindspot, 'affectsApi' | 'unresolved'> & {
      inputs?: readonly (Span | undefined)[];
      definesNames?: boolean;
    } = {},
  ): void {
    this.hasBlindspots = true;
    if (definesNames) this.opaqueModules.add(module.id);
    const lines = inputs.flatMap((input) => (input && this.files.lines(input)) ?? []);
    this.host.reporter.blindspot({ kind, name, span: this.files.span(span), inputs: lines, ...details });
  }
}

function isConditional({ attrs }: { attrs: ast.Attribute[] }): boolean {
  return attrs.some(isCondition);
}

function isCondition({ name }: ast.Attribute): boolean {
  return name === 'cfg' || name === 'cfg_attr';
}
