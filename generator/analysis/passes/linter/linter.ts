// Computes a lint's level at an item, from flags and from the attributes around it, and reports at that level.
import { memoized } from '../../../../platform/lazy.js';
import type { Attribute } from '../../../model/attributes.js';
import type { Diagnostic } from '../../../model/diagnostics.js';
import { moduleOf, parentOf, type ItemId } from '../../../model/ids.js';
import type { LintLevel } from '../../../options/options.js';
import type { PassContext } from '../pass.js';
import { declaration } from './declarations.js';
import { covers, DEFAULT_LEVELS, type Lint } from './names.js';

export type Finding = Omit<Diagnostic, 'level' | 'lint'>;

export interface Setting {
  readonly level: LintLevel | 'expect' | 'force-warn';
  readonly origin: 'default' | 'flag' | 'attribute';
  /** The lint or group, as it was named. */
  readonly name: string;
  readonly entry?: Attribute;
}

const LEVEL_ATTRIBUTES = ['allow', 'expect', 'warn', 'deny', 'forbid'] as const;

/** Most items share their parent's list of settings. */
const enabledLintsOf = memoized((_chain: readonly Setting[]) => new Map<Lint, boolean>());

const linters = new WeakMap<PassContext['world'], Linter>();

/** The passes of one crate share a linter, which remembers the expectations that they met. */
export function linterOf(context: PassContext): Linter {
  let linter = linters.get(context.world);
  if (!linter) linters.set(context.world, (linter = new Linter(context)));
  return linter;
}

/** The lint levels that an item's own attributes set, in order. */
export function settingsIn(attributes: readonly Attribute[]): Setting[] {
  if (attributes.length === 0) return [];
  return attributes.flatMap(({ name, list = [] }) => {
    const level = LEVEL_ATTRIBUTES.find((candidate) => candidate === name);
    if (!level) return [];
    const entries = list.filter((entry) => entry.name !== '' && entry.value === undefined);
    return entries.map((entry) => ({ level, origin: 'attribute' as const, name: entry.name, entry }));
  });
}

export class Linter {
  readonly fulfilled = new Set<Attribute>();
  readonly flags: readonly Setting[];
  private readonly chains = new Map<ItemId, readonly Setting[]>();
  private readonly explained = new Set<string>();

  constructor(private readonly context: PassContext) {
    const { lintLevels } = context.options;
    this.flags = lintLevels.map(({ level, name }) => ({
      level,
      origin: 'flag',
      name: name.replaceAll('-', '_'),
    }));
  }

  /** The setting that holds at an item of the documented crate, or at an import. */
  setting(lint: Lint, at: ItemId): Setting {
    return this.effectiveSetting(lint, at) ?? { level: DEFAULT_LEVELS[lint], origin: 'default', name: lint };
  }

  /** False when the lint is allowed at the item, so that it can skip its work. */
  isOn(lint: Lint, at: ItemId): boolean {
    const enabled = enabledLintsOf(this.chain(at));
    let isOn = enabled.get(lint);
    if (isOn === undefined) enabled.set(lint, (isOn = this.setting(lint, at).level !== 'allow'));
    return isOn;
  }

  report(lint: Lint, at: ItemId, finding: Finding): void {
    // As in rustdoc, a crate that cannot compile gets no lints, many of which would follow from its errors.
    if (this.context.world.local.info().invalid) return;
    const own = this.setting(lint, at);
    if (own.level === 'expect' && own.entry) this.fulfilled.add(own.entry);
    const group = own.level === 'warn' ? this.effectiveSetting('warnings', at) : undefined;
    const setting = group && group.level !== 'warn' ? group : own;
    const level = this.severity(setting);
    if (!level) return;
    const notes = [...(finding.notes ?? []), ...this.explanation(lint, setting)];
    this.context.reporter.report({ ...finding, level, lint, notes });
  }

  private severity({ level }: Setting): Diagnostic['level'] | undefined {
    const { capLints } = this.context.options;
    if (level === 'force-warn') return 'warning';
    if (level === 'allow' || level === 'expect' || capLints === 'allow') return undefined;
    return level === 'warn' || capLints === 'warn' ? 'warning' : 'error';
  }

  /** The note on where the lint level was set. It is emitted once for each setting. */
  private explanation(lint: Lint, { level, origin, name, entry }: Setting): NonNullable<Diagnostic['notes']> {
    const key = JSON.stringify([lint, name, entry?.span]);
    if (this.explained.has(key)) return [];
    this.explained.add(key);
    const source = { default: 'by default', flag: 'by a flag or by `[lints]`', attribute: 'here' }[origin];
    const through = name === lint ? '' : `, through \`${name}\``;
    return [
      { level: 'note', message: `\`${lint}\` is set to \`${level}\` ${source}${through}`, span: entry?.span },
    ];
  }

  /** The innermost setting, unless an outer one cannot be overridden. */
  private effectiveSetting(lint: Lint | 'warnings', at: ItemId): Setting | undefined {
    let found: Setting | undefined;
    for (const setting of this.chain(at)) {
      if (!covers(setting.name, lint) || found?.level === 'force-warn') continue;
      if (found?.level !== 'forbid' || setting.level === 'force-warn') found = setting;
    }
    return found;
  }

  private chain(id: ItemId): readonly Setting[] {
    let chain = this.chains.get(id);
    if (!chain) {
      const outer = parentOf(id) ?? moduleOf(id);
      const inherited = outer === undefined ? this.flags : this.chain(outer);
      const own = settingsIn(declaration(this.context.world, id)?.attributes ?? []);
      chain = own.length === 0 ? inherited : [...inherited, ...own];
      this.chains.set(id, chain);
    }
    return chain;
  }
}
