// Runs one script's statements in a tab.
import { dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Failure, type Outcome, outcomeOf, skipped } from '../report/result.js';
import type { RetryMode, Run, Settings, Step } from './commands/command.js';
import { capture, compareScreenshot, saveScreenshot } from './commands/screenshots.js';
import { canFail, isAssertion, prepareStep } from './commands/table.js';
import { failureAt } from './failure.js';
import { evaluate } from './language/evaluate.js';
import { type Block, flatten, type Statement } from './language/syntax.js';
import { fromText, Mismatch, ScriptError, showBriefly, type Value } from './language/values.js';
import type { ScriptLoader } from './load.js';
import { UnsupportedError } from './page/driver.js';
import type { Tab } from './page/tab.js';

/** An assertion is retried until both limits are reached, so that a slow machine does not fail it. */
const ASSERTION_TIMEOUT_MS = 2000;
const MIN_ASSERTION_ATTEMPTS = 10;
const MAX_CALL_DEPTH = 100;
const MAX_FAILURES = 10;

const NO_ASSERTION: Failure = {
  line: 1,
  source: '',
  message: 'the script ran no assertion; add an `assert…`, `wait-for…` or `compare-elements…` command',
};

export interface ScriptInput {
  /** Absolute. */
  readonly script: string;
  readonly outputFolder: string;
  readonly loader: ScriptLoader;
  readonly variables: Readonly<Record<string, string>>;
  readonly bless: boolean;
  /** Fails a script that ends without having checked anything. */
  readonly strict: boolean;
  /** Aborted when the script is to stop where it is. */
  readonly signal: AbortSignal;
}

/** Thrown to end a script whose failure has already been recorded. */
class Stop extends Error {}

export class Interpreter implements Run {
  readonly script: string;
  readonly outputFolder: string;
  readonly settings: Settings = {
    timeout: 30_000,
    expectFailure: false,
    failOnJsError: true,
    failOnRequestError: true,
    screenshotOnFailure: true,
    screenshotComparison: false,
    debug: false,
  };

  private readonly failures: Failure[] = [];
  private readonly stack: Statement[] = [];
  private readonly stored = new Map<string, Value>();
  /** The arguments of the active function calls. They shadow stored variables of the same name. */
  private readonly scopes: ReadonlyMap<string, Value>[] = [];
  private readonly functions = new Map<string, { parameters: readonly string[]; body: Block }>();
  private branchTaken = false;
  private hasAsserted = false;
  private lastMismatch: Mismatch | undefined;

  constructor(
    readonly tab: Tab,
    private readonly input: ScriptInput,
  ) {
    this.script = input.script;
    this.outputFolder = input.outputFolder;
  }

  async run(): Promise<Outcome> {
    const statements = this.input.loader.load(this.script);
    try {
      await this.enter({ kind: 'block', statements });
      if (this.failures.length === 0 && this.settings.screenshotComparison) {
        return await compareScreenshot(this, statements.at(-1)?.line ?? 1, this.input.bless);
      }
      if (this.input.strict && this.failures.length === 0 && !this.hasAsserted)
        this.failures.push(NO_ASSERTION);
    } catch (error) {
      if (error instanceof UnsupportedError) return this.unsupported();
      if (!(error instanceof Stop)) await this.record(error);
    }
    return outcomeOf(this.failures);
  }

  /** The outcome of a script that was stopped by a timeout, a crash or Ctrl-C. */
  interrupted(reason: string): Outcome {
    const waiting = this.lastMismatch ? [`it was waiting because ${this.lastMismatch.message}`] : [];
    return outcomeOf([...this.failures, failureAt(this.script, this.stack, new Error(reason), waiting)]);
  }

  variable(name: string): Value {
    const holder = this.scopes.findLast((scope) => scope.has(name)) ?? this.stored;
    const value = holder.get(name);
    if (value !== undefined) return value;
    const given = [this.input.variables, process.env].find((table) => Object.hasOwn(table, name))?.[name];
    if (given !== undefined) return fromText(given);
    const remedy =
      name === 'DOC_PATH'
        ? 'write `//@ package` to test the docs of the project, pass --site, or put Cargo packages in src/ beside the script'
        : `store it first, or pass --variable ${name} VALUE`;
    throw new ScriptError(`the variable |${name}| has no value; ${remedy}`);
  }

  store(name: string, value: Value): void {
    this.stored.set(name, value);
  }

  async retry<Result>(retryMode: RetryMode, attempt: () => Promise<Result>): Promise<Result> {
    const start = performance.now();
    for (let attempts = 1; ; attempts++) {
      try {
        return await attempt();
      } catch (error) {
        if (
          !(error instanceof Mismatch) ||
          this.shouldStopRetrying(retryMode, performance.now() - start, attempts)
        )
          throw error;
        this.lastMismatch = error;
      }
      await this.pause(Math.min(attempts * 8, 50));
    }
  }

  pause(milliseconds: number): Promise<void> {
    return sleep(milliseconds, undefined, { signal: this.input.signal });
  }

  define(name: string, parameters: readonly string[], body: Block): void {
    this.functions.set(name, { parameters, body });
  }

  async call(name: string, values: ReadonlyMap<string, Value>): Promise<void> {
    const called = this.functions.get(name);
    if (!called) throw new ScriptError(`no function "${name}" is defined at this point`);
    const missing = called.parameters.find((parameter) => !values.has(parameter));
    if (missing !== undefined) throw new ScriptError(`"${name}" needs the argument "${missing}"`);
    const surplus = [...values.keys()].find((key) => !called.parameters.includes(key));
    if (surplus !== undefined) throw new ScriptError(`"${name}" has no parameter "${surplus}"`);
    this.scopes.push(values);
    await this.enter(called.body);
    this.scopes.pop();
  }

  include(path: string): Promise<void> {
    const file = resolve(dirname(this.stack.at(-1)?.file ?? this.script), path);
    return this.enter({ kind: 'block', statements: this.input.loader.load(file) });
  }

  async branch(body: Block): Promise<void> {
    await this.enter(body);
    this.branchTaken = true;
  }

  async enter({ statements }: Block): Promise<void> {
    if (this.stack.length >= MAX_CALL_DEPTH) {
      throw new ScriptError(`calls are nested deeper than the limit of ${MAX_CALL_DEPTH}`);
    }
    // Yields to the event loop, so that the timeout can stop a script that never waits on the page.
    await this.pause(0);
    for (const statement of statements) {
      if (!statement.command.startsWith('else')) this.branchTaken = false;
      if (this.branchTaken) continue;
      this.stack.push(statement);
      await this.execute(statement);
      this.stack.pop();
    }
  }

  /** The rest of the script was not checked, so it does not pass. */
  private unsupported(): Outcome {
    if (this.failures.length > 0) return outcomeOf(this.failures);
    return skipped(`\`${this.stack.at(-1)?.command}\` is not available in ${this.tab.browser}`);
  }

  private shouldStopRetrying(retryMode: RetryMode, elapsed: number, attempts: number): boolean {
    const { timeout, expectFailure, failOnJsError, failOnRequestError } = this.settings;
    if (timeout > 0 && elapsed >= timeout) return true;
    // After a script error or a failed request, waiting longer will not help.
    if (failOnJsError && this.tab.errors.length > 0) return true;
    if (failOnRequestError && this.tab.requests.failed.length > 0) return true;
    const waits = this.stack.at(-1)?.command.startsWith('wait-for');
    if (retryMode === 'wait' && (waits || !expectFailure)) return false;
    return (
      expectFailure ||
      this.failures.length > 0 ||
      (elapsed >= ASSERTION_TIMEOUT_MS && attempts >= MIN_ASSERTION_ATTEMPTS)
    );
  }

  private async execute({ command, argument }: Statement): Promise<void> {
    this.input.signal.throwIfAborted();
    this.lastMismatch = undefined;
    try {
      const value = argument && evaluate(argument, (name) => this.variable(name));
      const step = prepareStep(command, value);
      const inverted = this.settings.expectFailure && canFail(command);
      const isConstant = argument?.kind === 'literal' && typeof value === 'boolean';
      this.hasAsserted ||= !isConstant && (inverted || isAssertion(command, value));
      const mismatch = await this.attempt(step);
      if (inverted && !mismatch) throw new Mismatch('this succeeded, but `expect-failure` is on');
      if (!inverted && mismatch) throw mismatch;
    } catch (error) {
      if (error instanceof Stop || error instanceof UnsupportedError) throw error;
      await this.record(error);
      // Later checks still mean something after a failed check, but not after a failed action.
      const continues = error instanceof Mismatch && /^(assert|compare)/.test(command);
      if (!continues || this.failures.length >= MAX_FAILURES) throw new Stop();
    }
  }

  private async attempt(step: Step): Promise<Mismatch | undefined> {
    try {
      await step(this);
      return this.pageError();
    } catch (error) {
      if (error instanceof Mismatch) return this.pageError() ?? error;
      throw error;
    }
  }

  private pageError(): Mismatch | undefined {
    const [thrown] = this.tab.errors.splice(0);
    const [request] = this.tab.requests.failed.splice(0);
    if (request !== undefined && this.settings.failOnRequestError) {
      return new Mismatch(`a request failed: ${request}; \`fail-on-request-error: false\` allows this`);
    }
    if (thrown !== undefined && this.settings.failOnJsError) {
      return new Mismatch(`the page threw ${thrown}; \`fail-on-js-error: false\` allows this`);
    }
    return undefined;
  }

  private async record(error: unknown): Promise<void> {
    this.input.signal.throwIfAborted();
    const onPage = error instanceof Mismatch && this.tab.opened;
    const notes = [
      ...(error instanceof Mismatch ? this.variablesInUse() : []),
      ...(onPage ? [`page: ${this.tab.page.url()}`] : []),
      ...(this.settings.debug ? this.tab.log.slice(-50).map((line) => `console: ${line}`) : []),
    ];
    const failure = failureAt(this.script, this.stack, error, notes);
    const needsScreenshot = onPage && this.settings.screenshotOnFailure && this.failures.length === 0;
    this.failures.push({
      ...failure,
      attachments: needsScreenshot ? await this.failureScreenshot() : undefined,
    });
  }

  private variablesInUse(): string[] {
    const argument = this.stack.at(-1)?.argument;
    const names = (argument ? flatten(argument) : []).flatMap((part) =>
      part.kind === 'variable' ? [part.name] : [],
    );
    // The environment may hold secrets, so only what the script itself has set is shown.
    return [...new Set(names)]
      .filter((name) => [...this.scopes, this.stored].some((scope) => scope.has(name)))
      .map((name) => `|${name}| = ${showBriefly(this.variable(name))}`);
  }

  private async failureScreenshot(): Promise<Failure['attachments']> {
    const { showsText } = this.tab;
    try {
      await this.tab.showText(true);
      const picture = await capture(this);
      await this.tab.showText(showsText);
      return [saveScreenshot(this, 'failure', picture)];
    } catch {
      // The failure is still reported, without a screenshot.
      return undefined;
    }
  }
}
