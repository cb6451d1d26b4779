// Asks real rustdoc whether an edit changes a package's pages or its JSON. It shares no code with `diff`.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { folderSite } from '../../checks/site.js';
import { sha256 } from '../../platform/hash.js';
import { scratchFolder } from '../../platform/scratch.js';
import { type MutatedPackage, readManifest, tableOf } from './packages.js';

/** `json` means that the JSON changes and the pages do not. */
export type OracleVerdict = 'pages' | 'json' | 'nothing' | 'invalid';

type Format = 'html' | 'json';

/** Holds a hash of each output, by the content of the package and the toolchain. */
const CACHE = join(tmpdir(), 'docproof-mutation-oracle');
const INVALID = 'invalid';

export class Oracle {
  private readonly targetDir = scratchFolder('target');
  private readonly version = execFileSync('rustdoc', ['--version'], { encoding: 'utf8' });
  private readonly base: Readonly<Record<Format, string>>;

  /** The head must not have been edited yet. */
  constructor(private readonly mutated: MutatedPackage) {
    this.base = { html: this.digest('html'), json: this.digest('json') };
    if (this.base.html === INVALID) throw new Error(`rustdoc cannot document ${mutated.name}`);
  }

  /** Judges the head as it is now. */
  verdict(): OracleVerdict {
    const pages = this.digest('html');
    if (pages === INVALID) return 'invalid';
    if (pages !== this.base.html) return 'pages';
    return this.digest('json') === this.base.json ? 'nothing' : 'json';
  }

  private digest(format: Format): string {
    const sources = folderSite(this.mutated.head);
    const files = sources.files().filter((path) => path !== 'Cargo.lock' && !path.startsWith('.git/'));
    const content = files.map((path) => [path, sha256(sources.bytes(path))]);
    const entry = join(CACHE, sha256(JSON.stringify([CACHE_VERSION, this.version, format, content])));
    if (existsSync(entry)) return readFileSync(entry, 'utf8');
    const digest = this.document(format);
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(entry, digest);
    return digest;
  }

  private document(format: Format): string {
    const docs = join(this.targetDir, 'doc');
    rmSync(docs, { recursive: true, force: true });
    const flags = ['--cfg=docsrs', '--cap-lints=allow', '-Zunstable-options', `--output-format=${format}`];
    const run = spawnSync(
      'cargo',
      [
        'rustdoc',
        '--lib',
        '--offline',
        '--target-dir',
        this.targetDir,
        ...this.featureFlags(),
        '--',
        ...flags,
      ],
      { cwd: this.mutated.head, env: { ...process.env, RUSTC_BOOTSTRAP: '1', DOCS_RS: '1' } },
    );
    rmSync(join(this.mutated.head, 'Cargo.lock'), { force: true });
    if (run.status === null) throw new Error(`cargo was stopped on ${this.mutated.name}`);
    if (run.status !== 0) return INVALID;
    const site = folderSite(docs);
    const shown = format === 'json' ? /^[^/]+\.json$/ : /^(?!src\/).*\.html$|^(?:trait|type)\.impl\//;
    const texts = site
      .files()
      .filter((path) => shown.test(path))
      .map((path) => path + withoutPositions(site.text(path)));
    return sha256(JSON.stringify([texts, this.imagesShownIn(texts.join())]));
  }

  private featureFlags(): string[] {
    const { metadata } = tableOf(readManifest(this.mutated.head).package);
    const settings = tableOf(tableOf(tableOf(metadata).docs).rs);
    return [
      ...(Array.isArray(settings.features) ? [`--features=${settings.features.join()}`] : []),
      ...['all-features', 'no-default-features'].filter((key) => settings[key]).map((key) => `--${key}`),
    ];
  }

  /** rustdoc names a local image and does not copy it. */
  private imagesShownIn(html: string): string[] {
    const sources = folderSite(join(this.mutated.head, 'src'));
    return Array.from(html.matchAll(/<img src="([\w.-]+)"/g), ([, name = '']) =>
      sources.hasFile(name) ? sha256(sources.bytes(name)) : '',
    );
  }
}

/** Raise it when the way in which a digest is made changes. */
const CACHE_VERSION = 1;

/** Takes out line numbers and the paths of this run, such as those of spans and of a build script's output. */
function withoutPositions(text: string): string {
  return text
    .replace(/(?<=\.rs\.html#)\d+(?:-\d+)?/g, '')
    .replace(/href="[^"]*\/debug\/build\/[^"]*/g, '')
    .replace(/"fragment_lengths":.*/, '')
    .replace(/"span":\{[^{}]*\}/g, '')
    .replace(/"path":"\/[^"]*"/g, '')
    .replace(/\.rs:\d+:\d+: \d+:\d+/g, '');
}
