// Documents the crates in gui-tests/crates with either generator.
import { execFile } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { packageFile } from '../../platform/package-files.js';
import { buildPackage } from '../../scripts/bundle.js';
import { type GeneratorName, siteFolder, THEMED } from './locations.js';

const CRATES = packageFile('gui-tests', 'crates');
const LIGHTHOUSE = join(CRATES, 'lighthouse');

const THEMED_FLAGS = [
  ['lib.rs'],
  ['--crate-name', 'lighthouse'],
  ['--edition', '2021'],
  ['--theme', 'sepia.css'],
  ['--default-theme', 'ayu'],
  ['--default-setting', 'line-numbers=true'],
  ['--extend-css', 'extra.css'],
  ['--html-in-header', 'header.html'],
  ['--html-before-content', 'before.html'],
  ['--html-after-content', 'after.html'],
].flat();

const EDIT_LINKS = ['--edit-link-format', 'https://example.com/edit/{file}#L{start_line}-L{end_line}'];

const run = promisify(execFile);

export async function buildSites(generator: GeneratorName): Promise<void> {
  const site = siteFolder(generator);
  const themed = [...THEMED_FLAGS, '-o', join(site, THEMED)];
  await rm(dirname(site), { recursive: true, force: true });
  if (generator === 'rustdoc') {
    await run('cargo', ['doc', '--workspace', '--offline', '--target-dir', dirname(site)], { cwd: CRATES });
    // rustdoc takes --default-setting only as an unstable option.
    const env = { ...process.env, RUSTC_BOOTSTRAP: '1' };
    await run('rustdoc', [...themed, '-Zunstable-options'], { cwd: LIGHTHOUSE, env });
    return;
  }
  await buildPackage();
  const doc = [packageFile('dist', 'docproof.js'), 'doc'];
  await run(process.execPath, [...doc, '--workspace', '-o', site], { cwd: CRATES });
  await run(process.execPath, [...doc, ...themed, ...EDIT_LINKS], { cwd: LIGHTHOUSE });
}
