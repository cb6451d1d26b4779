// Documents a Cargo package with `cargo doc`, building outside the package.
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { UsageError } from '../../platform/errors.js';
import { isFolder } from '../../platform/file-kind.js';
import { asOneProgram, findProgram, runProgram } from '../../platform/processes.js';
import { scratchFolder } from '../../platform/scratch.js';
import { folderSite } from '../site.js';
import type { Build, PackageRequest } from './generator.js';

export async function cargoDoc(
  command: readonly string[],
  request: PackageRequest,
  outDir: string,
): Promise<Build> {
  const cargo = findProgram(process.env.CARGO ?? 'cargo');
  const cwd = resolve(request.folder);
  if (cargo === undefined) {
    throw new UsageError(
      `cargo is needed to document ${cwd}, and was not found; install Rust from https://rustup.rs`,
    );
  }
  const target = scratchFolder('target');
  mkdirSync(outDir, { recursive: true });
  symlinkSync(outDir, join(target, 'doc'), 'junction');
  const located = await runProgram([cargo, 'locate-project', '--workspace', '--message-format=plain'], {
    cwd,
  });
  const lockFile = join(located.exitCode === 0 ? dirname(located.stdout.trim()) : cwd, 'Cargo.lock');
  const wasLocked = existsSync(lockFile);
  const env = {
    RUSTC_BOOTSTRAP: '1',
    RUSTDOC: asOneProgram(command, target),
    // Even when empty, this would override RUSTDOCFLAGS and the package's own `build.rustdocflags`.
    ...(request.docFlags.length > 0 && { CARGO_ENCODED_RUSTDOCFLAGS: request.docFlags.join('\x1f') }),
  };
  const output = await runProgram([cargo, 'doc', '--target-dir', target, ...request.cargoFlags], {
    cwd,
    env,
  });
  if (!wasLocked) rmSync(lockFile, { force: true });
  copyTargetDocs(target, outDir);
  const step = `cargo doc on ${basename(cwd)}`;
  return { ...output, site: folderSite(outDir), step, complete: true, inputFiles: [], workingFolder: cwd };
}

/** Under `--target` or `build.target`, cargo writes to `TRIPLE/doc`. Only proc macros stay in `doc`. */
function copyTargetDocs(target: string, outDir: string): void {
  const docs = readdirSync(target).map((name) => join(target, name, 'doc'));
  const found = docs.find((folder) => !folder.startsWith(join(target, 'doc', sep)) && isFolder(folder));
  if (found) cpSync(found, outDir, { recursive: true });
}
