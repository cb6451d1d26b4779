// Lists, for the build record, the build scripts, local proc macros and missing dependencies behind a package.
import { join } from 'node:path';
import type { InputFiles } from '../../storage/input-files.js';
import type { BuildScriptRecord, PackageBuild } from '../plan/build-record.js';
import { obsoleteCfgs } from './build-script.js';
import type { PackageNode } from './features.js';
import { isPublished } from './locate.js';
import type { PackageCrates } from './package-crates.js';
import type { Package } from './package.js';
import { reachable, type Project } from './project.js';
import { scriptInputs } from './script-effects.js';

type Facts = Pick<PackageBuild, 'buildScripts' | 'procMacros' | 'missingDependencies'>;

/** `compiled` is true when the crate was documented from rustdoc's JSON, so that everything ran. */
export function packageFacts(
  node: PackageNode,
  compiled: boolean,
  { project, crates, files }: { project: Project; crates: PackageCrates; files: InputFiles },
): Facts {
  const nodes = reachable([node]);
  const isLocal = ({ folder }: Package): boolean => !isPublished(folder, files);
  const buildScripts = nodes.flatMap((each): BuildScriptRecord[] => {
    const owner = each.package;
    const file = owner.buildScript;
    if (file === undefined) return [];
    const local = isLocal(owner);
    const inputs = (): string[] => [
      ...scriptInputs(owner, file, project.workspace.root, files),
      ...project.buildDependencies([owner], 'local').map(({ folder }) => folder),
    ];
    const ran = compiled || crates.scriptRan(each);
    const used = ran ? [] : crates.scriptUses(each).map(({ text }) => text);
    const obsolete = used.length > 0 ? obsoleteCfgs(files.text(file)).map((name) => `cfg(${name})`) : [];
    const uses = used.filter((text) => !obsolete.includes(text));
    return [{ package: owner.name, file, local, ran, inputs: local ? inputs() : [], uses }];
  });
  const procMacros = nodes
    .filter((each) => each !== node && each.package.library?.type === 'proc-macro' && isLocal(each.package))
    .map((each) => ({
      package: each.package.name,
      folder: each.package.folder,
      inputs: reachable([each]).flatMap((used) => (isLocal(used.package) ? used.package.folder : [])),
      ran: compiled,
    }));
  const missingDependencies = nodes.flatMap(({ package: dependent, dependencies }) =>
    [...dependencies]
      .filter(([, found]) => !found && !compiled)
      .map(([dependency]) => ({
        name: dependency.name.replaceAll('-', '_'),
        requirement: dependency.requirement,
        withheld: project.withheld.has(dependency) || undefined,
        dependent: dependent.name,
        manifest: join(dependent.folder, 'Cargo.toml'),
      })),
  );
  return { buildScripts, procMacros, missingDependencies };
}
