// Joins the parts of a side into one site, and adds the files that its crates share.
import { copyFileSync, linkSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from '../../../platform/errors.js';
import type { ProgramOutput } from '../../../platform/processes.js';
import { loadGenerator } from '../../generators/index.js';
import { folderSite } from '../../site.js';
import { type JoinJob, SITE_FOLDER } from './job.js';

export async function joinParts({ generator, request, parts, scratch }: JoinJob): Promise<ProgramOutput> {
  const site = join(scratch, SITE_FOLDER);
  for (const part of parts)
    for (const path of folderSite(join(part, SITE_FOLDER)).files())
      linkFile(join(part, SITE_FOLDER, path), join(site, path));
  const ofNoPackage = { ...request, onlyPackages: [] };
  const { exitCode, stdout, stderr } = await (
    await loadGenerator(generator)
  ).documentPackage(ofNoPackage, site);
  return { exitCode, stdout, stderr };
}

/** A hard link costs no space, and tells a comparison at once that both sides have the same file. */
function linkFile(source: string, target: string): void {
  try {
    mkdirSync(dirname(target), { recursive: true });
    try {
      linkSync(source, target);
    } catch {
      copyFileSync(source, target);
    }
  } catch (error) {
    throw fileError(target, 'write', error);
  }
}
