import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { propertySettings } from '../../../../platform/property.testing.js';
import { MAX_RESULTS } from './api.js';
import { engineOver, shardValue } from './engine.testing.js';
import { KINDS, type Term } from './format.js';
import { searchFiles, type SearchPart } from './index.js';

interface Fn {
  name: string;
  input: string;
  summary?: string;
  aliases?: string[];
}

/** A crate of functions, each from one struct to nothing. */
function partOf(crate: string, functions: Fn[]): SearchPart {
  const inputs = [...new Set(functions.map(({ input }) => input))];
  return {
    crate,
    paths: [[crate]],
    types: inputs.map((name) => [name, 'struct', crate, crate, 0]),
    signatures: inputs.map((_, type) => [1, [type], [], []]),
    entries: functions.map(({ input, ...rest }) => ({
      ...rest,
      kind: KINDS.indexOf('fn'),
      path: 0,
      flags: 0,
      signature: inputs.indexOf(input),
    })),
  };
}

const identifier = fc.stringMatching(/^[a-cA-Cé][a-c_1]{0,4}$/);
const anyText = fc.string({ unit: 'binary', minLength: 1, maxLength: 12 });
const crates = fc.uniqueArray(
  fc.tuple(
    identifier,
    fc.array(
      fc.record({
        name: identifier,
        input: identifier,
        summary: anyText,
        aliases: fc.array(anyText, { maxLength: 2 }),
      }),
    ),
  ),
  { selector: ([name]) => name, maxLength: 4 },
);

describe('for any crates', () => {
  test('the index gives back what was put in, and finds each entry by name and by type', async () => {
    const check = fc.asyncProperty(crates, async (given) => {
      const files = searchFiles(given.map(([crate, functions]) => partOf(crate, functions)));
      const { engine } = engineOver(files);
      const put = given.flatMap(([crate, functions]) =>
        functions.map((f) => [crate, f.name, f.input, f.summary, f.aliases] as const),
      );
      const got = (await engine.dump()).map((e) => [
        e.path,
        e.name,
        e.signature?.inputs[0]?.name,
        e.summary,
        e.aliases,
      ]);
      expect(got.map((row) => JSON.stringify(row)).sort()).toEqual(
        put.map((row) => JSON.stringify(row)).sort(),
      );
      for (const [crate, name, input] of put.slice(0, 3)) {
        for (const query of [name, `${input} ->`]) {
          const rows = await (await engine.search(query, { filterCrate: crate })).rows('others');
          expect(rows.map((row) => row.name)).toContain(name);
        }
      }
    });
    await fc.assert(check, propertySettings(40));
  });

  test('the order of the parts, and a trip through JSON, change no byte', () => {
    const shuffled = crates.chain((given) =>
      fc.tuple(fc.constant(given), fc.shuffledSubarray(given, { minLength: given.length })),
    );
    const check = fc.property(shuffled, (orders) => {
      const [first = [], second = []] = orders.map((order) =>
        order.map(([crate, functions]) => partOf(crate, functions)),
      );
      expect(searchFiles(JSON.parse(JSON.stringify(second)))).toEqual(searchFiles(first));
    });
    fc.assert(check, propertySettings(40));
  });
});

test('text stays text when a shard runs as a script', () => {
  const summary = '"];alert(1)//\u2028</script>\\';
  const files = searchFiles([partOf('c', [{ name: 'f', input: 'T', summary }])]);
  expect(shardValue(files.find(({ path }) => path.includes('/desc/'))!.content)).toEqual([summary]);
});

describe('a large index', () => {
  const functions = Array.from({ length: 6000 }, (_, i) => ({
    name: `function_${i}_x`,
    input: `Type${i % 50}`,
    summary: `Does thing ${i}.`,
  }));
  const files = searchFiles([partOf('big', functions)]);
  const columnsOf = (paths: string[]) => paths.map((path) => path.split('/')[1]);

  test('loads nothing before a search, one shard of entries for one name, and summaries on request', async () => {
    const { engine, loaded } = engineOver(files);
    expect(loaded).toEqual([]);
    const rows = await (await engine.search('"function_4321_x"')).rows('others');
    expect(columnsOf(loaded).filter((column) => ['entry', 'desc', 'signature'].includes(column!))).toEqual([
      'entry',
    ]);
    expect(await engine.describe(rows)).toEqual(['Does thing 4321.']);
    expect(columnsOf(loaded).filter((column) => column === 'desc')).toHaveLength(1);
    expect(new Set(loaded).size).toBe(loaded.length);
  });

  test('needs no names for a search by type', async () => {
    const { engine, loaded } = engineOver(files);
    expect(await (await engine.search('type7 ->')).rows('others')).toHaveLength(120);
    expect(columnsOf(loaded)).not.toContain('name');
  });

  test('lists the best results only', async () => {
    const rows = await (await engineOver(files).engine.search('function')).rows('others');
    expect([rows.length, rows[0]?.name]).toEqual([MAX_RESULTS, 'function_0_x']);
  });

  test('tries a shard again after it failed to load', async () => {
    const { engine, contents } = engineOver(files);
    const names = files.find(({ path }) => path.includes('/name/'))!;
    contents.delete(names.path);
    await expect(engine.search('function')).rejects.toThrow(names.path);
    contents.set(names.path, names.content);
    expect(await (await engine.search('"function_1_x"')).rows('others')).toHaveLength(1);
  });
});

test('an index of another version is refused by number', async () => {
  const files = searchFiles([], '-v2').map((file) => ({
    ...file,
    content: file.content.replace('"version":1', '"version":7'),
  }));
  await expect(engineOver(files, '-v2').engine.search('x')).rejects.toThrow('has version 7');
});

test('a query that could backtrack without end gives up', async () => {
  const parameters = Array.from({ length: 14 }, (_, i) => -i - 1);
  const bounds: Term[] = [[0, parameters]];
  const part: SearchPart = {
    ...partOf('c', [{ name: 'f', input: 'Wide' }]),
    types: [['Wide', 'trait', 'c', 'c', 1]],
    signatures: [[1, parameters, [], parameters.map((i) => [`P${-i}`, bounds])]],
  };
  const query = `wide<wide<wide<wide<wide<wide<wide<wide<wide<x = y>>>>>>>>>, ${[...'abcdefghijkl'].join(', ')}`;
  expect(await (await engineOver(searchFiles([part])).engine.search(query)).rows('others')).toEqual([]);
});
