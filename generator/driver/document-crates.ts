// Takes the crates of a plan through analysis and into an output format. It reuses the crates that have not changed,
// and shares the rest among threads. Either way, the output and the messages are those of doing one after another.
import { lazy } from '../../platform/lazy.js';
import { type Emitter, type OutputFormat, outputFolder } from '../formats/interface/output-format.js';
import type { LibraryUnit, Plan } from '../load/plan/unit.js';
import { applyChanges, type Change } from '../storage/deferred-store.js';
import { changesOf, type RenderedChanges } from '../storage/rendered-changes.js';
import { analyze } from './analyze.js';
import { CrateRecorder, errorOf, type RecordedCrate } from './crate-recorder.js';
import { CrateThreads, schedule, TaskQueue, type ThreadMessage } from './crate-threads.js';
import { KeptCrates } from './kept-crates.js';
import type { Session } from './session.js';
import { replay } from './transcript.js';

/** `args` are those of the run, for its threads. The caller finishes the emitter. */
export async function documentCrates(
  plan: Plan,
  format: OutputFormat,
  session: Session,
  args: readonly string[],
): Promise<Emitter> {
  const emitter = format(plan, session);
  const inPackages = plan.units.flatMap((unit) => (unit.kind === 'library' && unit.manifest ? unit : []));
  const maySaveTime = plan.units.length > 1 || session.host.warm !== undefined;
  const isWholeSite = session.host.onlyPackages === undefined;
  if (maySaveTime && isWholeSite && emitter.takesCratesApart && inPackages.length === plan.units.length) {
    await new CrateByCrate(plan, inPackages, format, emitter, session).run(args);
    return emitter;
  }
  for (const [index, unit] of plan.units.entries()) {
    session.startCrate(unit.name, index, plan.units.length);
    await emitter.add(analyze(unit, session));
  }
  return emitter;
}

/** Stores each crate's output as soon as it is there, and reports the crates in the plan's order. */
class CrateByCrate {
  private readonly kept: KeptCrates;
  private readonly recorder: () => CrateRecorder;
  private readonly unreported = new Map<LibraryUnit, Pick<RecordedCrate<unknown>, 'transcript' | 'error'>>();
  private reported = 0;

  constructor(
    private readonly plan: Plan,
    private readonly units: readonly LibraryUnit[],
    format: OutputFormat,
    emitter: Emitter,
    private readonly session: Session,
  ) {
    this.kept = new KeptCrates(plan, session, emitter.settings);
    this.recorder = lazy(() => new CrateRecorder(plan, format, session));
  }

  async run(args: readonly string[]): Promise<void> {
    const { session, kept } = this;
    const changed: LibraryUnit[] = [];
    for (const unit of this.units) {
      const crate = kept.find(unit);
      if (crate) await this.storeRendered(unit, crate);
      else changed.push(unit);
    }

    const { order, threads: count } = schedule(
      changed,
      this.mayUseThreads() ? this.plan.options.output.jobs : 1,
    );
    const queue = new TaskQueue(
      order.map((unit) => ({
        index: this.units.indexOf(unit),
        name: unit.name,
        wantsInputs: kept.wants(unit),
      })),
    );
    const threads = new CrateThreads(count, queue, { args, cwd: session.files.cwd, env: session.env });
    try {
      for (let task = queue.take(); task; task = queue.take()) {
        await this.document(this.unitAt(task.index));
        for await (const message of threads.messages(false)) await this.receive(message);
      }
      for await (const message of threads.messages(true)) await this.receive(message);
    } finally {
      threads.stop();
    }
  }

  /** Another thread would run cargo again, and would render every page where this store renders on demand. */
  private mayUseThreads(): boolean {
    const isBuiltIn = this.units.every(({ options }) => options.cargo.frontEnd === 'builtin');
    return isBuiltIn && this.session.host.output === undefined;
  }

  private async document(unit: LibraryUnit): Promise<void> {
    const { kept } = this;
    this.showProgress(unit);
    if (kept.caches(unit)) return this.saveAndStore(unit, await this.recorder().recordRendered(unit, true));
    return this.store(
      unit,
      await kept.document(unit, (opened) => this.recorder().record(opened, kept.wants(unit))),
    );
  }

  private async receive(message: ThreadMessage): Promise<void> {
    if (message.kind === 'crate') await this.saveAndStore(this.unitAt(message.task.index), message.crate);
    else if (message.findings) this.session.addFindings(message.findings, this.units);
  }

  private saveAndStore(unit: LibraryUnit, crate: RecordedCrate<RenderedChanges>): Promise<void> {
    this.kept.save(unit, crate);
    return this.storeRendered(unit, crate);
  }

  private storeRendered(unit: LibraryUnit, crate: RecordedCrate<RenderedChanges>): Promise<void> {
    this.showProgress(unit);
    const changes = changesOf(crate.changes, outputFolder(this.plan, this.session));
    return this.store(unit, { ...crate, changes });
  }

  private async store(unit: LibraryUnit, crate: RecordedCrate<readonly Change[]>): Promise<void> {
    const { session } = this;
    const warnings = await session.holdingWarnings(() => applyChanges(crate.changes, session.store));
    if (!crate.error) this.kept.remember(unit, crate);
    this.unreported.set(unit, { transcript: [...crate.transcript, ...warnings], error: crate.error });
    this.reportInOrder();
  }

  /** Throws the error of the first crate that has one. */
  private reportInOrder(): void {
    for (let unit; (unit = this.units[this.reported]); this.reported++) {
      const crate = this.unreported.get(unit);
      if (!crate) return;
      this.unreported.delete(unit);
      replay(crate.transcript, unit, this.session);
      if (crate.error) throw errorOf(crate.error);
    }
  }

  private showProgress({ name }: LibraryUnit): void {
    this.session.startCrate(name, this.reported + this.unreported.size, this.units.length);
  }

  private unitAt(index: number): LibraryUnit {
    const unit = this.units[index];
    if (!unit) throw new Error(`the plan has no crate ${index}`);
    return unit;
  }
}
