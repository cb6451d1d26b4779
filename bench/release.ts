// Finds or builds the last release of docproof, which is the peer of a benchmark that compares two versions.
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { packageFile } from '../platform/package-files.js';
import { scratchFolder } from '../platform/scratch.js';

const RELEASE_COMMIT = '0d7445b';

/** The command, to spread before its arguments. `folder` is a built checkout of the release. */
export function releasedCommand(folder = process.env.DOCPROOF_RELEASE ?? buildRelease()): string[] {
  return [process.execPath, resolve(folder, 'dist', 'docproof.js')];
}

function buildRelease(): string {
  console.log(
    `Building release ${RELEASE_COMMIT}. To spare this, set DOCPROOF_RELEASE to a built checkout of it.`,
  );
  const folder = scratchFolder('release');
  const archive = join(folder, 'release.tar');
  execFileSync('git', ['archive', `--output=${archive}`, RELEASE_COMMIT], { cwd: packageFile() });
  execFileSync('tar', ['--extract', '--file', archive], { cwd: folder });
  execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: folder });
  execFileSync('npm', ['run', 'build'], { cwd: folder });
  return folder;
}
