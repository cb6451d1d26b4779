// Keeps in the cache what a build's published dependencies answered, so that the next run need not read them again.
import type { Cache } from '../../../platform/cache.js';
import { lazy } from '../../../platform/lazy.js';
import type { Library } from '../../model/library.js';
import { standardLibrary } from '../std/index.js';
import { Answers, type AnswerStore, CachedLibrary } from './cached-library.js';
import { CrateInputs, type Input } from './crate-inputs.js';
import type { CrateReads, Crates } from './crates.js';

const CACHE_KIND = 'dependency-items';

/** One entry holds all the libraries, because the answers of each depend on those below it. */
interface Entry {
  /** By crate key. */
  readonly answers: Map<string, Answers>;
  /** By root file. */
  readonly reads: ReadonlyMap<string, CrateReads>;
  readonly inputs: readonly Input[];
}

export class DependencyCache implements AnswerStore {
  private readonly libraries = new Map<
    string,
    { readonly library: CachedLibrary; readonly rootFile: string }
  >();
  private readonly answers = lazy(() => this.load());
  private readonly key = lazy(() => [this.crates.files.cwd, this.settings()]);
  private readonly inputs: CrateInputs;
  private hasNewAnswers = false;

  /** `settings` describes how each library is read. It is called after the last `add`. */
  constructor(
    private readonly cache: Cache,
    private readonly crates: Crates,
    private readonly settings: () => unknown,
  ) {
    this.inputs = new CrateInputs(crates);
  }

  /** Every crate that the library links must be added too. */
  add(fromSource: Library, rootFile: string): Library {
    const library = new CachedLibrary(fromSource, this);
    this.libraries.set(library.key, { library, rootFile });
    return library;
  }

  save(): void {
    if (!this.hasNewAnswers || !this.areAnswersStable()) return;
    const asked = [...this.libraries].filter(([key]) => this.answers().has(key));
    const roots = asked.map(([, { rootFile }]) => rootFile);
    const reads = new Map(roots.map((root) => [root, this.crates.readsOf(root)]));
    const entry: Entry = { answers: this.answers(), reads, inputs: this.inputs.ofSources(roots) };
    this.cache.writeValue(CACHE_KIND, this.key(), entry);
  }

  answersOf({ key }: Library): Answers {
    const answers = this.answers().get(key) ?? new Answers();
    this.answers().set(key, answers);
    return answers;
  }

  libraryWithKey(key: string): Library | undefined {
    return this.libraries.get(key)?.library ?? standardLibrary(key);
  }

  noteNewAnswer(): void {
    this.hasNewAnswers = true;
  }

  areAnswersStable(): boolean {
    return ![...this.libraries.values()].some(({ library }) => library.hasChanged);
  }

  /** What the answers were made from counts as read by this run. */
  private load(): Entry['answers'] {
    const entry = this.cache.readValue<Entry>(CACHE_KIND, this.key());
    if (!entry || !this.inputs.areCurrent(entry.inputs)) return new Map();
    for (const [root, reads] of entry.reads) this.crates.addReads(root, reads);
    return entry.answers;
  }
}
