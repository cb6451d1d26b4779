// The commands that take a JSON file.
import { expect, test } from 'vitest';
import { alteredCrate } from '../checks/rustdoc-json/crate.testing.js';
import { encodeText } from '../platform/encoding.js';
import { temporaryProject } from './project.testing.js';

test('query and check take a JSON file', () => {
  const { run } = temporaryProject({
    'site/shapes.json': encodeText(alteredCrate(), { encoding: 'utf-16le', bom: true, lineEnd: '\n' }),
    'checks.rs': '//@ count $.index[*] 5\n',
  });
  const { matches } = JSON.parse(
    run(['query', 'site/shapes.json', '$.paths[?@.kind=="trait"].path[0]', '--json']).stdout,
  );
  expect(matches).toEqual([{ path: "$.paths['9'].path[0]", value: 'core' }]);
  expect(run(['query', 'site', 'shapes.json', '$.rot'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('there: root'),
  });
  expect(run(['query', 'site/shapes.json', '$', '--html']).status).toBe(2);
  expect(run(['check', 'site/shapes.json', 'checks.rs']).status).toBe(0);
});

test('verify checks the ids of a JSON file', () => {
  const { run } = temporaryProject({
    'sound.json': alteredCrate({ 'index.1.links.Private': 6 }),
    'bad.json': alteredCrate({ 'index.1.inner.struct.impls.0': 2 }),
  });
  expect(run(['verify', 'sound.json'])).toMatchObject({
    status: 0,
    stdout: 'No problems in 9 ids.\n',
    stderr: expect.stringContaining('1 dangling id'),
  });
  expect(run(['verify', 'bad.json'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('expected an impl'),
  });
  expect(run(['verify', 'bad.json', '--ignore', 'wrong-id-kind']).status).toBe(0);
  expect(run(['verify', 'sound.json', '--only', 'shapes']).status).toBe(2);
});
