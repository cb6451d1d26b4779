// A temporary folder of source files in which tests run the generator, with no Rust on PATH.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import type { Environment } from '../platform/environment.js';
import type { RunResult } from './driver/host.js';
import { runRustdoc } from './index.js';

export class Sandbox {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'docproof #1 é%-')));
  env: Environment = { PATH: '', RUST_SRC_PATH: '', CARGO_HOME: join(this.root, 'cargo-home') };

  constructor(files: Record<string, string | Uint8Array> = {}) {
    onTestFinished(() => rmSync(this.root, { recursive: true, force: true }));
    this.write(files);
  }

  path(file: string): string {
    return join(this.root, file);
  }

  write(files: Record<string, string | Uint8Array>): void {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      writeFileSync(this.path(file), content);
    }
  }

  /** `line` is split at spaces. */
  run(line: string, cwd = '.'): Promise<RunResult> {
    return runRustdoc(line.split(' ').filter(Boolean), { cwd: this.path(cwd), env: this.env });
  }

  /** A run that must succeed. */
  async doc(line: string, cwd = '.'): Promise<RunResult> {
    const result = await this.run(line, cwd);
    expect(result.exitCode, result.stderr).toBe(0);
    return result;
  }

  has(file: string): boolean {
    return existsSync(this.path(file));
  }

  text(file: string): string {
    return readFileSync(this.path(file), 'utf8');
  }

  /** Every file and folder below `folder`, sorted. Folders end in a slash. */
  list(folder: string): string[] {
    const entries = readdirSync(this.path(folder), { recursive: true, encoding: 'utf8' });
    const isFolder = (entry: string): boolean => statSync(this.path(join(folder, entry))).isDirectory();
    return entries.map((entry) => entry.replaceAll(sep, '/') + (isFolder(entry) ? '/' : '')).sort();
  }

  /** The item pages in a module's folder. */
  items(folder: string): string[] {
    return this.list(folder).flatMap((file) => /^(\w+\.\w+)\.html$/.exec(file)?.[1] ?? []);
  }

  /** A site's whole content, but for the static files, whose names give their content. */
  contents(folder: string): Record<string, string> {
    const textOf = (entry: string): string =>
      entry.endsWith('/') || entry.startsWith('static.files/') ? '' : this.text(join(folder, entry));
    return Object.fromEntries(this.list(folder).map((entry) => [entry, textOf(entry)]));
  }
}

/** `base` has a trait, `shapes` implements it, and `app` has an alias, an impl and a re-export. */
export const THREE_CRATES = {
  'base.rs':
    '/// Has an area.\npub trait Area { fn area(&self) -> f64; fn twice(&self) {} }\npub struct Unit;',
  'shapes.rs':
    '/// See [`base::Area`].\n#[derive(Clone)] pub struct Square<T>(pub T);\n' +
    'impl<T> base::Area for Square<T> { fn area(&self) -> f64 { 1.0 } }',
  'app.rs':
    'pub use base::Unit;\npub type Tile = shapes::Square<u8>;\npub struct Floor;\n' +
    'impl base::Area for Floor { fn area(&self) -> f64 { 2.0 } }',
};

export const THREE_RUNS = {
  base: 'base.rs --edition 2021',
  shapes: 'shapes.rs --edition 2021 --extern base=base.rs',
  app: 'app.rs --edition 2021 --extern base=base.rs --extern shapes=shapes.rs',
};
