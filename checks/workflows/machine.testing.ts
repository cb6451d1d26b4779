// A CI machine for tests: a shallow checkout from a local remote, an empty CARGO_HOME, and a shell.
// npm, apt-get and gh are replaced by scripts, because the real ones need the network.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageFile } from '../../platform/package-files.js';

export type Variables = Record<string, string>;

export interface Run {
  /** A folder for the run's machines and artifacts. */
  readonly folder: string;
  /** The repository to check out from, and the ref. */
  readonly remote: string;
  readonly ref: string;
  /** What the CI system sets in every job. */
  readonly env: Variables;
}

const STAND_INS = {
  npm: `echo "npm $*"
while [ $# -gt 1 ] && [ "$1" != --prefix ]; do shift; done
[ "$1" = --prefix ] || exit 0
mkdir -p "$2/node_modules/.bin"
ln -s "$BUILT_DOCPROOF" "$2/node_modules/.bin/docproof"`,
  'apt-get': ':',
  gh: `printf '%s\\n' "$@" >&2; printf '%s' "$GH_RESPONSE"`,
};

export class Machine {
  readonly workspace: string;
  readonly temp: string;
  readonly env: Variables;
  log = '';

  constructor(private readonly run: Run) {
    const root = mkdtempSync(join(run.folder, 'machine-'));
    const folder = (name: string): string => {
      mkdirSync(join(root, name));
      return join(root, name);
    };
    this.workspace = folder('work');
    this.temp = folder('temp');
    const bin = folder('bin');
    for (const [name, script] of Object.entries(STAND_INS))
      writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    const { PATH = '', HOME = '', RUSTUP_HOME, NODE_V8_COVERAGE } = process.env;
    this.env = {
      PATH: [bin, dirname(process.execPath), PATH].join(delimiter),
      HOME,
      ...(RUSTUP_HOME && { RUSTUP_HOME }),
      ...(NODE_V8_COVERAGE && { NODE_V8_COVERAGE }),
      CARGO_HOME: folder('cargo'),
      DOCPROOF_CACHE_DIR: folder('cache'),
      TMPDIR: folder('tmp'),
      RUST_SRC_PATH: '',
      BUILT_DOCPROOF: packageFile('dist', 'docproof.js'),
      ...run.env,
    };
  }

  /** One commit and no branch, whatever depth the workflow asks for: the least that a CI system gives. */
  checkOut(): void {
    const git = (...args: string[]): unknown =>
      execFileSync('git', args, { cwd: this.workspace, stdio: 'pipe' });
    git('init');
    git('remote', 'add', 'origin', pathToFileURL(this.run.remote).href);
    git('fetch', '--no-tags', '--depth=1', 'origin', this.run.ref);
    git('checkout', '--detach', 'FETCH_HEAD');
  }

  /** True when the script succeeds. */
  bash(script: string, cwd: string, env: Variables = {}): boolean {
    const { status, stdout, stderr } = spawnSync('bash', ['--noprofile', '--norc', '-e', '-c', script], {
      cwd,
      env: { ...this.env, ...env },
      encoding: 'utf8',
    });
    this.log += stdout + stderr;
    return status === 0;
  }
}
