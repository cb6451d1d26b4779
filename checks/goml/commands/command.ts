// What a command is, and what it may use of the script that runs it.
import type { Arguments } from '../language/arguments.js';
import type { Block } from '../language/syntax.js';
import { Mismatch, type Value } from '../language/values.js';
import type { Tab } from '../page/tab.js';

/**
 * Reads the arguments and gives the step that does the work. Reading touches nothing, so it is also how a script
 * is checked before the browser starts.
 */
export type Command = (args: Arguments) => Step;

/** Throws a `Mismatch` when the page is not as it should be. */
export type Step = (run: Run) => void | Promise<void>;

export type Commands = Readonly<Record<string, Command>>;

/** An assertion is retried briefly; a wait, or the search for an element to act on, until the timeout. */
export type Patience = 'brief' | 'full';

export interface Settings {
  /** 0 for none. */
  timeout: number;
  expectFailure: boolean;
  failOnJsError: boolean;
  failOnRequestError: boolean;
  screenshotOnFailure: boolean;
  /** What to compare with the stored picture when the script ends: nothing, the page or a selector's match. */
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
  retry<Result>(patience: Patience, attempt: () => Promise<Result>): Promise<Result>;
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
export function onceFound<Result>(
  run: Run,
  selector: string,
  call: () => Promise<Result | null>,
): Promise<Result> {
  return run.retry('full', async () => {
    const result = await call();
    if (result === null) throw noMatch(selector);
    return result;
  });
}

/** `name` and `name-false`. */
export function withNegation(name: string, command: (args: Arguments, negated: boolean) => Step): Commands {
  return { [name]: (args) => command(args, false), [`${name}-false`]: (args) => command(args, true) };
}
