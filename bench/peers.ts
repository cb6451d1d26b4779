// Finds the peers and the inputs that the benchmarks use, and says how to get one that is missing.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageFile } from '../platform/package-files.js';

/** A folder of rust-lang/rust's test suites, such as `rustdoc-html`. */
export function upstreamSuite(name: string): string {
  const suite = join(process.env.DOCPROOF_UPSTREAM ?? packageFile('..', 'shared', 'upstream'), name);
  if (!existsSync(suite))
    throw new Error(`${suite} is missing; set DOCPROOF_UPSTREAM to the folder of suites`);
  return suite;
}

export const htmldocck = (): string => rustSourceFile('src/etc/htmldocck.py');

/** The folder that holds `core`, `alloc` and `std`. */
export const stdSource = (): string => join(rustSourceFile('library/alloc/Cargo.toml'), '..', '..');

/** The toolchain's rendered docs. */
export function toolchainDocs(): string {
  return join(
    execFileSync('rustc', ['--print', 'sysroot'], { encoding: 'utf8' }).trim(),
    'share/doc/rust/html',
  );
}

/** The source folder of a crate that Debian packages. Its parent is a cargo directory source. */
export function debianCrate(name: string): string {
  return dirname(debianFile([`librust-${name.replaceAll('_', '-')}-dev`], '.cargo-checksum.json'));
}

function rustSourceFile(path: string): string {
  return debianFile(['rust-web-src', 'rust-src'], path);
}

function debianFile(packages: readonly string[], ending: string): string {
  const matches = packages.flatMap(filesOf).filter((file) => file.endsWith(`/${ending}`));
  const [shortest] = matches.sort((a, b) => a.length - b.length);
  if (!shortest) throw new Error(`${ending} is missing; run: apt-get install ${packages[0]}`);
  return shortest;
}

function filesOf(debianPackage: string): string[] {
  try {
    return execFileSync('dpkg', ['-L', debianPackage], {
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 1 << 26,
    }).split('\n');
  } catch {
    return [];
  }
}

/** The interpreter itself: a version manager's shim on PATH can take longer than the peer does. */
export function python(): string {
  return execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' }).trim();
}
