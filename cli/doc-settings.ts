// Adds the project's features and flags to the command line of `docproof doc`, when it documents a Cargo package.
import { basename, dirname } from 'node:path';
import { configuredBuild } from '../checks/config/build.js';
import { loadProject } from '../checks/config/load.js';
import { namesFeatures } from '../checks/generators/package-request.js';
import { Arguments } from '../generator/options/arguments.js';
import { FLAGS } from '../generator/options/flags.js';
import { isFolder } from '../platform/file-kind.js';
import { applyCacheOption } from './cache-option.js';

/** A flag that the command line has replaces the same flag of the settings. */
export async function withConfiguredFlags(args: readonly string[]): Promise<string[]> {
  const given = new Arguments(args);
  const folder = packageFolder(given);
  if (folder === undefined) return [...args];
  const project = await loadProject(folder);
  applyCacheOption({}, project);
  const {
    generator = 'builtin',
    cargoFlags = [],
    docFlags = [],
    docsRs,
    frontEnd,
  } = configuredBuild(project);
  if (generator !== 'builtin' && !given.has('quiet'))
    process.stderr.write(
      `note: \`doc\` is the built-in generator; the other commands use ${generator}, as the settings say\n`,
    );
  const configured = [...cargoFlags, ...docFlags];
  if (frontEnd !== undefined) configured.push(`--front-end=${frontEnd}`);
  if (docsRs && !namesFeatures([...configured, ...args])) configured.push('--docs-rs');
  // Flags that are meant for rustdoc or cargo alone are no mistake when the settings choose that generator.
  const kept = new Arguments(configured, generator === 'builtin' ? 'refuse' : 'ignore').flags
    .filter(({ name }) => !given.has(name) && !(namesFeatures([`--${name}`]) && namesFeatures(args)))
    .map(({ name, value }) => (FLAGS[name].value ? `--${name}=${value}` : `--${name}`));
  return [...kept, ...args];
}

/** Undefined for a loose file, as when cargo runs this command in rustdoc's place, and for a run that documents nothing. */
function packageFolder(given: Arguments): string | undefined {
  if (given.has('help') || given.has('merge')) return undefined;
  const [input = '.', ...others] = [...given.inputs, ...given.all('manifest-path')];
  if (others.length > 0) return undefined;
  if (basename(input) === 'Cargo.toml') return dirname(input);
  return isFolder(input) ? input : undefined;
}
