// The `store-…` commands, which copy from the page into variables, and the `set-…` commands, which change it.
import { anyValue, type Arguments, scalar, selector, word } from '../language/arguments.js';
import { fromText, Mismatch } from '../language/values.js';
import type { Source } from '../page/agent.js';
import { type Command, type Commands, waitForMatch, type Step } from './command.js';
import { describeKey, observe, readSubject, SOURCE_NAMES } from './sources.js';

const READ_ONLY: readonly Source[] = ['position', 'size'];

export const STATE_COMMANDS: Commands = {
  'store-value': (args) => {
    const [name, value] = [args.next(word), args.next(anyValue)];
    return (run) => run.store(name, typeof value === 'string' ? fromText(value) : value);
  },
  'store-count': (args) => {
    const [target, name] = [args.next(selector), args.next(word)];
    return async (run) => run.store(name, await run.tab.call('count', target));
  },
  ...family('store', SOURCE_NAMES, store),
  ...family(
    'set',
    SOURCE_NAMES.filter((source) => !READ_ONLY.includes(source)),
    set,
  ),
};

function family(
  verb: string,
  sources: readonly Source[],
  command: (args: Arguments, source: Source) => Step,
): Commands {
  return Object.fromEntries(
    sources.map((source): [string, Command] => [`${verb}-${source}`, (args) => command(args, source)]),
  );
}

function store(args: Arguments, source: Source): Step {
  const [subject, names] = readSubject(args, source, word);
  return (run) =>
    run.retry('assertion', async () => {
      const [row] = await observe(run, subject);
      names.forEach((name, index) => {
        const value = row?.[index]?.value ?? null;
        if (value === null && source !== 'local-storage') {
          throw new Mismatch(`${describeKey(subject, index)} does not exist`);
        }
        run.store(name, fromText(value));
      });
    });
}

function set(args: Arguments, source: Source): Step {
  const [{ selector, keys }, values] = readSubject(args, source, scalar);
  return async (run) => {
    await waitForMatch(run, selector ?? '', () => run.tab.call('write', source, selector, keys, values));
  };
}
