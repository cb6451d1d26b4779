// Finds the file of the repository that a source page shows, for annotations.
import { join } from 'node:path';
import { displayPath } from '../../../platform/paths.js';
import { Repository } from './git.js';

/** Maps `my_crate/de/mod.rs` to a path from the working folder, or to undefined when no single file matches. */
export async function sourceLocator(known?: Repository): Promise<(sourceFile: string) => string | undefined> {
  const repository = known ?? (await Repository.around('.'));
  if (typeof repository === 'string') return () => undefined;
  const files = await repository.workingFiles();
  return (sourceFile) => {
    const [crate = '', ...rest] = sourceFile.split('/');
    const below = rest.join('/');
    const candidates = files.filter((path) => `/${path}`.endsWith(`/${below}`));
    const tests = [
      (path: string) =>
        `/${path}`.replaceAll('-', '_').endsWith(`/${crate}/src/${below}`.replaceAll('-', '_')),
      (path: string) => path === `${repository.prefix}src/${below}`,
      () => true,
    ];
    const [found] = tests.map((test) => candidates.filter(test)).find((paths) => paths.length === 1) ?? [];
    return found === undefined ? undefined : displayPath(join(repository.root, found));
  };
}
