// Every command of the language, by name.
import { didYouMean } from '../../nearest.js';
import { Arguments } from '../language/arguments.js';
import { ScriptError, type Value } from '../language/values.js';
import { ASSERTIONS } from './assertions.js';
import type { Command, Step } from './command.js';
import { COMPARISONS } from './comparisons.js';
import { CONTROL_COMMANDS, SETTING_COMMANDS } from './control.js';
import { EMULATION_COMMANDS } from './emulation.js';
import { INPUT_COMMANDS } from './input.js';
import { NAVIGATION_COMMANDS } from './navigation.js';
import { SCREENSHOT_COMMANDS } from './screenshots.js';
import { STATE_COMMANDS } from './state.js';

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  [
    ASSERTIONS,
    COMPARISONS,
    CONTROL_COMMANDS,
    EMULATION_COMMANDS,
    INPUT_COMMANDS,
    NAVIGATION_COMMANDS,
    SCREENSHOT_COMMANDS,
    SETTING_COMMANDS,
    STATE_COMMANDS,
  ].flatMap((family) => Object.entries(family)),
);

/** Throws a `ScriptError` when the argument does not fit the command. */
export function prepareStep(name: string, argument: Value | undefined): Step {
  const args = new Arguments(argument);
  const step = commandNamed(name)(args);
  args.finish();
  return step;
}

export function commandNamed(name: string): Command {
  const command = COMMANDS.get(name);
  if (command) return command;
  throw new ScriptError(`unknown command \`${name}\`${didYouMean(name, [...COMMANDS.keys()])}`);
}

/** True when the command's success depends on the page, so that `expect-failure` applies to it. */
export function canFail(name: string): boolean {
  const infallible = [CONTROL_COMMANDS, SETTING_COMMANDS, EMULATION_COMMANDS];
  return (
    !infallible.some((family) => name in family) && name !== 'store-value' && name !== 'block-network-request'
  );
}

/** True when the command checks something. `wait-for` with a number only sleeps. */
export function isAssertion(name: string, argument: Value | undefined): boolean {
  if (name === 'wait-for' && typeof argument === 'number') return false;
  return name in ASSERTIONS || name in COMPARISONS;
}
