// Commands that steer the script itself: functions, includes, conditions, frames and its settings.
import {
  anyValue,
  arrayOf,
  block,
  boolean,
  dictionaryOf,
  milliseconds,
  selector,
  text,
  word,
} from '../language/arguments.js';
import type { Command, Commands, Settings } from './command.js';

export const CONTROL_COMMANDS: Commands = {
  'define-function': (args) => {
    const [name, parameters, body] = [args.next(text), args.next(arrayOf(word)), args.next(block)];
    return (run) => run.define(name, parameters, body);
  },
  'call-function': (args) => {
    const [name, values] = [args.next(text), new Map(args.optional(dictionaryOf(text, anyValue)))];
    return (run) => run.call(name, values);
  },
  include: (args) => {
    const path = args.next(text);
    return (run) => run.include(path);
  },
  if: conditional(),
  'else-if': conditional(),
  else: (args) => {
    const body = args.next(block);
    return (run) => run.branch(body);
  },
  'within-iframe': (args) => {
    const [frame, body] = [args.next(selector), args.next(block)];
    return async (run) => {
      const outer = run.tab.frames;
      run.tab.frames = [...outer, frame];
      try {
        await run.retry('wait', () => run.tab.call('settle'));
        await run.enter(body);
      } finally {
        run.tab.frames = outer;
      }
    };
  },
};

export const SETTING_COMMANDS: Commands = {
  debug: toggle('debug'),
  'expect-failure': toggle('expectFailure'),
  'fail-on-js-error': toggle('failOnJsError'),
  'fail-on-request-error': toggle('failOnRequestError'),
  'screenshot-on-failure': toggle('screenshotOnFailure'),
  'screenshot-comparison': (args) => {
    const target = typeof args.peek() === 'string' ? args.next(selector) : args.next(boolean);
    return (run) => void (run.settings.screenshotComparison = target);
  },
  'set-timeout': (args) => {
    const timeout = args.next(milliseconds);
    return (run) => void (run.settings.timeout = timeout);
  },
  // The browser has no window in which to look around, so a failure leaves a screenshot instead.
  'pause-on-error': (args) => {
    args.next(boolean);
    return () => undefined;
  },
};

function conditional(): Command {
  return (args) => {
    const [condition, body] = [args.next(boolean), args.next(block)];
    return (run) => (condition ? run.branch(body) : undefined);
  };
}

function toggle(name: Exclude<keyof Settings, 'timeout'>): Command {
  return (args) => {
    const value = args.next(boolean);
    return (run) => void (run.settings[name] = value);
  };
}
