// Documents one release of a crate with cargo and with docproof, and keeps the facts of both sites in a folder.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { folderSite } from '../../checks/site.js';
import { isRecord } from '../../platform/json.js';
import { type BenchCrate, benchCrate, copyCrate, packageName } from '../crate-setup.js';
import { DOCPROOF, measure } from '../measure.js';
import { emptyFacts, type Facts } from '../oracle/facts.js';
import { siteFacts } from '../oracle/site-facts.js';

const REGISTRY = '/usr/share/cargo/registry';

/** Debug information and incremental builds cost time, and change no page. */
const QUICK_BUILD = { CARGO_PROFILE_DEV_DEBUG: '0', CARGO_INCREMENTAL: '0' };

export interface Docs {
  /** Empty when the run failed. */
  readonly facts: Facts;
  readonly failure?: string;
  /** What docproof read the crate from. */
  readonly frontEnd?: string;
}

export class Release {
  private readonly folder: string;

  /** `name` is a folder of the registry, such as `log-0.4.17`. All releases in `work` share their builds. */
  constructor(
    readonly name: string,
    private readonly work: string,
  ) {
    this.folder = join(work, name);
  }

  /** Cargo runs only if its site is not there yet. */
  cargoDocs(): Docs {
    const site = join(this.folder, 'cargo');
    if (existsSync(site)) return this.saved('cargo') ?? this.save('cargo', { facts: this.factsOf(site) });
    const target = join(this.work, 'cargo-target');
    rmSync(join(target, 'doc'), { recursive: true, force: true });
    const { folder, flags } = this.crate();
    const env = { ...QUICK_BUILD, CARGO_TARGET_DIR: target, RUSTDOCFLAGS: '--cap-lints=warn' };
    const { status, stderr } = measure(['cargo', 'doc', '--lib', ...flags], { cwd: folder, env });
    if (status !== 0) return { facts: emptyFacts(), failure: firstError(stderr) };
    renameSync(join(target, 'doc'), site);
    return this.save('cargo', { facts: this.factsOf(site) });
  }

  ourDocs(frontEnd: string): Docs {
    const site = join(this.folder, frontEnd);
    rmSync(site, { recursive: true, force: true });
    const { folder, flags } = this.crate();
    const options = [`--front-end=${frontEnd}`, `--target-dir=${join(this.work, 'our-target')}`, '-o', site];
    const command = [...DOCPROOF, 'doc', '--lib', '--cap-lints=warn', ...flags, ...options];
    const { status, stderr } = measure(command, { cwd: folder, env: QUICK_BUILD });
    writeFileSync(`${site}.log`, stderr);
    if (status !== 0) return this.save(frontEnd, { facts: emptyFacts(), failure: firstError(stderr) });
    return this.save(frontEnd, { facts: this.factsOf(site), frontEnd: frontEndUsed(stderr) ?? frontEnd });
  }

  /** `side` is `cargo` or a front end. */
  saved(side: string): Docs | undefined {
    const file = join(this.folder, `${side}.json`);
    return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
  }

  private save(side: string, docs: Docs): Docs {
    writeFileSync(join(this.folder, `${side}.json`), JSON.stringify(docs));
    return docs;
  }

  private crate(): BenchCrate {
    const [source, copy] = [join(REGISTRY, this.name), join(this.folder, 'source')];
    const name = packageName(this.name);
    if (!existsSync(source))
      throw new Error(`${source} is missing; run: apt-get install librust-${name.replaceAll('_', '-')}-dev`);
    if (!existsSync(copy)) copyCrate(source, copy);
    return benchCrate(name, copy);
  }

  private factsOf(site: string): Facts {
    const { name, folder } = this.crate();
    const { lib } = parse(readFileSync(join(folder, 'Cargo.toml'), 'utf8'));
    const crate = isRecord(lib) && typeof lib.name === 'string' ? lib.name : name;
    return siteFacts(folderSite(site), crate.replaceAll('-', '_'));
  }
}

function firstError(stderr: string): string {
  return /^error.*/m.exec(stderr)?.[0] ?? stderr.slice(-200);
}

/** From the note that `--front-end auto` prints. */
function frontEndUsed(stderr: string): string | undefined {
  if (/^note: compiled \S+ to rustdoc's JSON/m.test(stderr)) return "rustdoc's JSON";
  if (/^note: ran only the build scripts/m.test(stderr)) return 'build scripts';
  return /^note: (compiled nothing|read source alone)/m.test(stderr) ? 'source alone' : undefined;
}
