import { expect, test } from 'vitest';
import { Sandbox } from '../index.testing.js';
import { manifest } from '../load/cargo/packages.testing.js';

const LIBRARY = 'pub fn start() {} pub struct Pump; impl Pump { pub fn run(&self) {} }';
const EXAMPLE =
  'fn unused() {}\n\nfn main() {\n    pumps::start(); // <b>\n    pumps::Pump.run(\n    );\n}\n';
const SCRAPE = 'demo.rs --extern pumps=pumps.rs --edition 2021 --scrape-examples-target-crate pumps';

test('a calls file carries examples to the pages of functions and methods', async () => {
  const sandbox = new Sandbox({ 'pumps.rs': LIBRARY, 'demo.rs': EXAMPLE });
  await sandbox.doc(`${SCRAPE} --scrape-examples-output-path demo.calls`);
  await sandbox.doc('pumps.rs --with-examples demo.calls');
  const page = sandbox.text('doc/pumps/fn.start.html');
  expect(page).toContain('demo.rs (<a href="../src/demo/demo.rs.html#4">line 4</a>)');
  expect(page).toContain('<span class="highlight focus">pumps::start</span>');
  expect(page).not.toMatch(/unused|<b>/);
  expect(sandbox.text('doc/pumps/struct.Pump.html')).toContain('demo.rs.html#5-6">lines 5-6');
  expect(sandbox.has('doc/src/demo/demo.rs.html')).toBe(true);
});

test.each([
  ['{"format":"docproof-calls","version":1,"calls":[{"crate":".."}]}', 'this calls file is damaged'],
  ['{"format":"docproof-calls","version":2,"calls":[]}', 'version'],
  ['binary', 'demo.calls'],
])('the calls file %s is refused', async (text, message) => {
  const sandbox = new Sandbox({ 'pumps.rs': LIBRARY, 'demo.calls': text });
  const { exitCode, stderr } = await sandbox.run('pumps.rs --with-examples demo.calls');
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining(message)]);
});

const DEV = '[dev-dependencies]\nother = "1"\n';
const setting = (value) => `[[example]]\nname = "demo"\ndoc-scrape-examples = ${value}\n`;

test.each([
  ['', '', false],
  ['-Zrustdoc-scrape-examples', '', true],
  ['-Zrustdoc-scrape-examples', setting(false), false],
  ['-Zrustdoc-scrape-examples', DEV, false],
  ['-Zrustdoc-scrape-examples', DEV + setting(true), true],
  ['--docs-rs', '[package.metadata.docs.rs]\ncargo-args = ["-Zrustdoc-scrape-examples"]', true],
])('with "%s" and %j, the examples of a package are shown: %s', async (flags, settings, isShown) => {
  const files = {
    'Cargo.toml': manifest('pumps', settings),
    'src/lib.rs': LIBRARY,
    'examples/demo.rs': EXAMPLE,
  };
  const sandbox = new Sandbox(files);
  await sandbox.doc(`. -o doc ${flags}`.trim());
  expect(sandbox.text('doc/pumps/fn.start.html').includes('examples/demo.rs (')).toBe(isShown);
});
