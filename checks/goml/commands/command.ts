// What a command is, and what it may use of the script that runs it.
import type { Arguments } from '../language/arguments.js';
import type { Block } from '../language/syntax.js';
import { Mismatch, type Value } from '../language/values.js';
import type { Tab } from '../page/tab.js';

/**
 * Reads the arguments and gives the step that does the work. Reading them touches nothing, so it is also how a script
 * is checked before the browser starts.
 */
export type Command = (args: Arguments) => Step;

/** Throws a `Mismatch` when the page is not as it should be. */
export type Step = (run: Run) => void | Promise<void>;

export type Commands = Readonly<Record<string, Command>>;

/**
 * `assertion` retries for a short time. `wait` retries until the timeout, and is also used to find an element to act
 * on.
 */
export type RetryMode = 'assertion' | 'wait';

export interface Settings {
  /** 0 for none. */
  timeout: number;
  expectFailure: boolean;
  failOnJsError: boolean;
  failOnRequestError: boolean;
  screenshotOnFailure: boolean;
  /**
   * What to compare with the stored screenshot when the script ends: nothing, the page, or the element of a selector.
   */
  screenshotComparison: boolean | string;
  debug: boolean;
}

export interface Run {
  readonly tab: Tab;
  readonly settings: Settings;
  /** The script's absolute path. */
  readonly script: string;
  /** Where its screenshots go. */
  readonly outputFolder: string;
  variable(name: string): Value;
  store(name: string, value: Value): void;
  /** Repeats `attempt` while it throws a `Mismatch`. */
  retry<Result>(retryMode: RetryMode, attempt: () => Promise<Result>): Promise<Result>;
  pause(milliseconds: number): Promise<void>;
  define(name: string, parameters: readonly string[], body: Block): void;
  call(name: string, values: ReadonlyMap<string, Value>): Promise<void>;
  include(path: string): Promise<void>;
  enter(body: Block): Promise<void>;
  /** Runs `body` as the branch that an `if` chain takes, so that the rest of the chain is skipped. */
  branch(body: Block): Promise<void>;
}

export function noMatch(selector: string): Mismatch {
  return new Mismatch(`nothing matches \`${selector}\``);
}

/** Repeats a call into the page until its selector matches. */
export function waitForMatch<Result>(
  run: Run,
  selector: string,
  call: () => Promise<Result | null>,
): Promise<Result> {
  return run.retry('wait', async () => {
    const result = await call();
    if (result === null) throw noMatch(selector);
    return result;
  });
}

/** `name` and `name-false`. */
export function withNegation(name: string, command: (args: Arguments, negated: boolean) => Step): Commands {
  return { [name]: (args) => command(args, false), [`${name}-false`]: (args) => command(args, true) };
}
