// Commands for the mouse, the keyboard, focus and scrolling.
import { messageOf } from '../../../platform/errors.js';
import {
  type Arguments,
  block,
  dictionaryOf,
  milliseconds,
  number,
  oneOf,
  pair,
  type Reader,
  selector,
  text,
} from '../language/arguments.js';
import { Mismatch, ScriptError } from '../language/values.js';
import type { Point } from '../page/agent.js';
import { type Commands, waitForMatch, type Run, type Step } from './command.js';

export const INPUT_COMMANDS: Commands = {
  click: (args) => click(readPlace(args), null),
  'click-with-offset': (args) => {
    const target = args.next(selector);
    const offset = new Map(args.next(dictionaryOf(oneOf(['x', 'y']), number)));
    return click(target, { x: offset.get('x') ?? 0, y: offset.get('y') ?? 0 });
  },
  'move-cursor-to': (args) => {
    const target = readPlace(args);
    return (run) => moveTo(run, target);
  },
  'drag-and-drop': (args) => {
    const [from, to] = [args.next(place), args.next(place)];
    return settled(async (run) => {
      await moveTo(run, from);
      await run.tab.takeMouse().down();
      await moveTo(run, to).finally(() => run.tab.takeMouse().up());
    });
  },
  focus: (args) => {
    const target = args.next(selector);
    return (run) => focus(run, target);
  },
  'press-key': (args) => settled(press(args.next(key), args.optional(milliseconds))),
  'key-down-then-up': (args) => {
    const [name, body] = [args.next(key), args.next(block)];
    return async (run) => {
      const { keyboard } = run.tab.page;
      await settled(useKey(name, () => keyboard.down(name)))(run);
      // A block that ends the script leaves the key down.
      run.tab.reusable = false;
      await run.enter(body);
      await settled(() => keyboard.up(name))(run);
    };
  },
  'select-text': (args) => {
    const [first, last] = [args.next(selector), args.next(selector)];
    return settled(async (run) => {
      await waitForMatch(run, first, async () => (await run.tab.call('count', first)) || null);
      await waitForMatch(run, last, () => run.tab.call('selectText', first, last));
    });
  },
  write: (args) => settled(readTyping(args)),
  'write-into': (args) => {
    const [target, type] = [args.next(selector), readTyping(args)];
    return settled(async (run) => {
      await focus(run, target);
      await type(run);
    });
  },
  'scroll-to': (args) => {
    const target = readPlace(args);
    return typeof target === 'string' ? scroll(target, null) : scroll(null, target);
  },
  'scroll-element-to': (args) => scroll(args.next(selector), args.next(pair)),
};

/** A selector, or a position in the window. */
type Place = string | Point;

const place: Reader<Place> = (value) => (typeof value === 'string' ? selector(value) : pair(value));

function readPlace(args: Arguments): Place {
  return typeof args.peek() === 'number' ? { x: args.next(number), y: args.next(number) } : args.next(place);
}

/** Lets the page react, so that the next command does not race with its handlers. */
function settled(step: Step): Step {
  return async (run) => {
    await run.tab.readyForInput();
    await step(run);
    await run.tab.call('settle');
  };
}

function click(target: Place, offset: Point | null): Step {
  return settled(async (run) => {
    const { x, y } = await locate(run, target, offset);
    await run.tab.takeMouse().click(x, y);
  });
}

async function moveTo(run: Run, target: Place): Promise<void> {
  const { x, y } = await locate(run, target, null);
  await run.tab.takeMouse().move(x, y);
}

async function locate(run: Run, target: Place, offset: Point | null): Promise<Point> {
  if (typeof target !== 'string') return run.tab.call('settle').then(() => target);
  return waitForMatch(run, target, async () => {
    const point = await run.tab.call('pointAt', target, offset);
    if (point === 'hidden')
      throw new Mismatch(`\`${target}\` is hidden or off the screen, so the mouse cannot reach it`);
    return point;
  });
}

async function focus(run: Run, target: string): Promise<void> {
  await waitForMatch(run, target, () => run.tab.call('focus', target));
}

function scroll(target: string | null, to: Point | null): Step {
  return settled(async (run) => {
    await waitForMatch(run, target ?? '', () => run.tab.call('scroll', target, to));
  });
}

function readTyping(args: Arguments): Step {
  if (typeof args.peek() === 'number') return press(args.next(key));
  const typed = args.next(text);
  return (run) => run.tab.page.keyboard.type(typed);
}

function press(name: string, delay?: number): Step {
  return (run) => useKey(name, () => run.tab.page.keyboard.press(name, { delay }))(run);
}

function useKey(name: string, action: () => Promise<void>): Step {
  return (run) =>
    action().catch((error: unknown) => {
      // A modifier before the unknown key is still down.
      run.tab.reusable = false;
      if (!messageOf(error).includes('Unknown key')) throw error;
      throw new ScriptError(`there is no key "${name}"; keys have names such as "Enter", "ArrowUp" and "a"`);
    });
}

const KEY_CODES: Readonly<Record<number, string>> = {
  8: 'Backspace',
  9: 'Tab',
  13: 'Enter',
  16: 'Shift',
  17: 'Control',
  18: 'Alt',
  27: 'Escape',
  33: 'PageUp',
  34: 'PageDown',
  35: 'End',
  36: 'Home',
  37: 'ArrowLeft',
  38: 'ArrowUp',
  39: 'ArrowRight',
  40: 'ArrowDown',
  45: 'Insert',
  46: 'Delete',
};

/** A key's name, or its code. */
const key: Reader<string> = (value) => {
  if (typeof value !== 'number') return text(value);
  const name = KEY_CODES[value] ?? (value >= 32 && value < 127 ? String.fromCharCode(value) : undefined);
  if (name === undefined)
    throw new ScriptError(`no key has the code ${value}; give its name, such as "Enter"`);
  return name;
};
