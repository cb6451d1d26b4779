// `--front-end auto`: decides from a probe of a crate's source whether it needs its build scripts or rustc, and why.
import type { Blindspot } from '../../model/diagnostics.js';
import type { FrontEndUsed } from '../plan/build-record.js';
import type { PackageNode } from './features.js';
import type { PackageCrates } from './package-crates.js';
import type { Probe } from './probe.js';

export interface ToolchainNeed {
  readonly frontEnd: Exclude<FrontEndUsed, 'source'>;
  /** Completes "…, because". */
  readonly reason: string;
  /** The packages whose build scripts must run. */
  readonly scripts?: readonly PackageNode[];
  /** Set when it is a dependency's items that need rustc. */
  readonly withDependencies?: boolean;
}

/** Undefined when source alone is exact. */
export function toolchainNeed(
  node: PackageNode,
  probe: Probe,
  crates: PackageCrates,
): ToolchainNeed | undefined {
  // The crate is probed again once its own build script has run, so completing this probe would be wasted.
  const needsOwnScript = crates.scriptUses(node).length > 0 && !procMacroNeed(node, probe, crates);
  if (!needsOwnScript) probe.complete();
  return procMacroNeed(node, probe, crates) ?? buildScriptNeed(node, probe, crates) ?? errorNeed(node, probe);
}

function procMacroNeed(node: PackageNode, probe: Probe, crates: PackageCrates): ToolchainNeed | undefined {
  const { name } = node.package;
  for (const dependency of crates.nodesOf(probe.reexportedCrates)) {
    const macro = dependency === node ? undefined : crates.blindspotsOf(dependency).find(canChangeApi);
    if (!macro) continue;
    const reason = `${name} re-exports items of ${dependency.package.name}, which uses ${macroText(macro)}`;
    return { frontEnd: 'rustc', reason, withDependencies: true };
  }
  // A macro that does not resolve may be defined in code that a build script generates or enables.
  const mayBeGenerated = crates.scriptUses(node).length > 0;
  const own = probe.blindspots.find((it) => canChangeApi(it) && !(it.unresolved && mayBeGenerated));
  return own && { frontEnd: 'rustc', reason: `${name} uses ${macroText(own)}` };
}

/**
 * A dependency's generated code counts whenever a name leads into that dependency. Its cfgs count only when the pages
 * show its items, since they mostly choose between private implementations.
 */
function buildScriptNeed(node: PackageNode, probe: Probe, crates: PackageCrates): ToolchainNeed | undefined {
  const shown = new Set([node, ...crates.nodesOf([...probe.reexportedCrates, ...probe.traitCrates])]);
  const needed = crates.usedBy(node).flatMap((user) => {
    const uses = crates.scriptUses(user);
    const use = uses.find(({ kind }) => kind === 'env') ?? (shown.has(user) ? uses[0] : undefined);
    return use ? { user, use } : [];
  });
  const [first] = needed;
  if (!first) return undefined;
  const reason = `${first.user.package.name} uses \`${first.use.text}\``;
  return { frontEnd: 'build-scripts', reason, scripts: needed.map(({ user }) => user) };
}

/** Either the source is wrong, which rustc will say, or our front end is. */
function errorNeed(node: PackageNode, { diagnostics: [first] }: Probe): ToolchainNeed | undefined {
  if (!first) return undefined;
  return { frontEnd: 'rustc', reason: `reading the source of ${node.package.name} failed: ${first.message}` };
}

function canChangeApi({ kind, affectsApi }: Blindspot): boolean {
  const isMacro = kind === 'derive' || kind === 'attribute-macro' || kind === 'function-macro';
  return (isMacro || kind === 'constant') && affectsApi !== false;
}

function macroText({ kind, name }: Blindspot): string {
  if (kind === 'constant') return `the constant \`${name}\`, whose value needs a compiler`;
  if (kind === 'derive') return `\`#[derive(${name})]\``;
  return kind === 'attribute-macro' ? `\`#[${name}]\`` : `\`${name}!\``;
}
