// Reuses a crate that an earlier run documented from the same input: from this process's memory, or from the cache.
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { type Cache, openCache } from '../../platform/cache.js';
import { sha256 } from '../../platform/hash.js';
import { outputFolder } from '../formats/interface/output-format.js';
import { standardDocsUrl } from '../formats/interface/standard-docs.js';
import type { LibraryUnit, Plan } from '../load/plan/unit.js';
import { standardLibrary } from '../load/std/index.js';
import { standardSourceFolder } from '../load/std/prose.js';
import { type RenderedChanges, sizeOfChanges } from '../storage/rendered-changes.js';
import { CrateInputs } from '../load/plan/crate-inputs.js';
import type { RecordedCrate } from './crate-recorder.js';
import { OpenLibraries } from './open-libraries.js';
import type { Session } from './session.js';

const CACHE_KIND = 'dependency-docs';
/** An entry is copied whole in memory, several times. */
const MAX_CACHED_BYTES = 256 << 20;
/** Pages repeat so much that compressing them takes less time than hashing and writing the rest. */
const COMPRESSION = { params: { [constants.BROTLI_PARAM_QUALITY]: 1 }, chunkSize: 1 << 20 };

/** The crates that a long-lived process documented last, by name. Their output is already in the store. */
export type LastCrates = Map<
  string,
  { readonly key: string; readonly crate: RecordedCrate<RenderedChanges> }
>;

export class KeptCrates {
  private readonly cache: Cache | undefined;
  private readonly last: LastCrates | undefined;
  private readonly open: OpenLibraries | undefined;
  private readonly folder: string;
  private readonly inputs: CrateInputs;
  private readonly keys = new Map<LibraryUnit, string>();

  /** `settings` is what the emitter read from the files that flags name, and is undefined when nothing may be kept. */
  constructor(
    private readonly plan: Plan,
    private readonly session: Session,
    private readonly settings: unknown,
  ) {
    const { buildRecord, emit, partsOutDir } = plan.options.output;
    // These outputs tell how far each dependency was read, which depends on the other crates of the run.
    const isAllowed = settings !== undefined && buildRecord === undefined && emit.depInfo === undefined;
    const isCached = isAllowed && partsOutDir === undefined && plan.units.some((unit) => !unit.primary);
    this.cache = isCached ? openCache(session.env) : undefined;
    const warm = isAllowed ? session.host.warm : undefined;
    this.last = warm?.crates;
    this.folder = outputFolder(plan, session);
    this.inputs = new CrateInputs(session.crates, { store: session.store, folder: this.folder });
    this.open = warm && new OpenLibraries(warm.libraries, session, this.inputs);
  }

  /** Whether `keep` has a use for the crate, and so needs its inputs. */
  wants(unit: LibraryUnit): boolean {
    return this.caches(unit) || (this.last !== undefined && unit.fingerprint !== undefined);
  }

  /** The crates that the user asked for are documented in each run. Only their dependencies are cached. */
  caches(unit: LibraryUnit): boolean {
    const isBeingEdited = this.last !== undefined && this.session.crates.own.has(unit.name);
    return this.cache !== undefined && !unit.primary && !isBeingEdited && unit.fingerprint !== undefined;
  }

  find(unit: LibraryUnit): RecordedCrate<RenderedChanges> | undefined {
    const found = this.wants(unit) ? (this.fromMemory(unit) ?? this.fromCache(unit)) : undefined;
    if (!found) this.last?.delete(unit.name);
    const { files } = this.session;
    for (const [kind, file] of found?.inputs ?? []) if (kind === 'source') files.read.add(file);
    return found;
  }

  /** Documents the crate with `record`, from the library of the last build when only its comments have changed. */
  document(unit: LibraryUnit, record: Parameters<OpenLibraries['document']>[2]): ReturnType<typeof record> {
    const { cargo, document } = unit.options;
    // These read the syntax trees, which an edit leaves as they were.
    const readsSyntax = cargo.frontEnd !== 'builtin' || document.linkToDefinition || document.macroExpansion;
    const mayBeEdited = unit.primary || this.session.crates.own.has(unit.name);
    return this.open && unit.fingerprint && mayBeEdited && !readsSyntax
      ? this.open.document(unit, this.keyOf(unit), record)
      : record(unit);
  }

  /** Call this once the crate's output is in the store. */
  remember(unit: LibraryUnit, crate: RecordedCrate<unknown>): void {
    if (this.wants(unit))
      this.last?.set(unit.name, { key: this.keyOf(unit), crate: { ...crate, changes: [] } });
  }

  save(unit: LibraryUnit, crate: RecordedCrate<RenderedChanges>): void {
    if (!this.caches(unit) || crate.error || sizeOfChanges(crate.changes) > MAX_CACHED_BYTES) return;
    this.cache?.write(CACHE_KIND, [this.keyOf(unit)], brotliCompressSync(serialize(crate), COMPRESSION));
  }

  private fromMemory(unit: LibraryUnit): RecordedCrate<RenderedChanges> | undefined {
    const last = this.last?.get(unit.name);
    if (last?.key !== this.keyOf(unit) || !this.isCurrent(last.crate)) return undefined;
    return this.session.store.hasFolder(join(this.folder, unit.name)) ? last.crate : undefined;
  }

  private fromCache(unit: LibraryUnit): RecordedCrate<RenderedChanges> | undefined {
    const entry = this.caches(unit) ? this.cache?.read(CACHE_KIND, [this.keyOf(unit)]) : undefined;
    const crate: RecordedCrate<RenderedChanges> | undefined =
      entry && deserialize(brotliDecompressSync(entry, COMPRESSION));
    return crate && this.isCurrent(crate) ? crate : undefined;
  }

  private isCurrent({ inputs }: RecordedCrate<unknown>): boolean {
    return inputs !== undefined && this.inputs.areCurrent(inputs);
  }

  /** All that the crate's output depends on, apart from its inputs. */
  private keyOf(unit: LibraryUnit): string {
    let key = this.keys.get(unit);
    if (key === undefined) this.keys.set(unit, (key = sha256(JSON.stringify(this.describe(unit)))));
    return key;
  }

  private describe(unit: LibraryUnit): unknown {
    const { files, crates, env } = this.session;
    const { name, primary, folder, blindspots, options } = unit;
    const fingerprint = unit.fingerprint?.();
    const linked = new Set(fingerprint?.crateNames);
    const canBeLinked = (other: string): boolean => linked.has(other) || standardLibrary(other) !== undefined;
    return {
      unit: { name, primary, folder, blindspots, settings: fingerprint?.settings },
      options: { ...options, output: { ...options.output, directory: undefined, jobs: undefined } },
      inSite: this.plan.units.map((other) => other.name).filter(canBeLinked),
      own: [...crates.own].filter(canBeLinked),
      output: this.settings,
      standardLibrary: [standardDocsUrl(env), standardSourceFolder()],
      cwd: files.cwd,
    };
  }
}
