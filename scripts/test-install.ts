// `npm run test:install`: installs the package as users do, from a tarball and from a git URL, each in an empty
// folder, and uses it there with no Rust on PATH and not as root. Needs git, the npm registry and a POSIX system.
// Each argument is the path of another `node`, which then installs and uses the same tarball. Each install uses npm 12
// where its Node can run it, and the newest Node installs from git.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import {
  chownSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compare, satisfies } from 'semver';
import { requireBrowser } from '../checks/browser/find-browser.js';
import { ALLOW_URLS } from '../checks/workflows/options.js';
import packageJson from '../package.json' with { type: 'json' };
import { lazy } from '../platform/lazy.js';
import { packageFile } from '../platform/package-files.js';
import { scratchRoot } from '../platform/scratch.js';

interface Runner {
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly uid?: number;
  readonly gid?: number;
}

interface Packed {
  readonly filename: string;
  readonly size: number;
  readonly files: readonly { readonly path: string }[];
}

interface NodeSetup {
  readonly version: string;
  readonly npmVersion: string;
  /** A value for PATH that has this Node, and no Rust. */
  readonly path: string;
}

/** Well above the real size, most of which is the std index: it is there to catch a folder that is packed by mistake. */
const MAX_TARBALL_BYTES = 8 * 1024 * 1024;
const NODES_OF_NPM_12 = '^22.22.2 || >=24.15.0';
const NOBODY = 65534;
const QUICKLY = ['--prefer-offline', '--no-audit', '--no-fund'];
const TOOLS = ['typescript', '@types/node', 'vitest', '@playwright/test'] as const;

const LIBRARY = '/// A [`String`] of beads.\n#[derive(Clone)]\npub struct Necklace(pub String);\n';
const PROJECT = {
  'Cargo.toml': '[package]\nname = "beads"\nversion = "0.1.0"\nedition = "2021"\n',
  'src/lib.rs': LIBRARY,
  'docproof.config.ts': `import { defineConfig } from 'docproof';
export default defineConfig({ test: { strict: true } });\n`,
  'fixtures/beads.rs': `//@ has beads/struct.Necklace.html 'css:.docblock' 'of beads'\n${LIBRARY}`,
  'fixtures/beads.js': "const EXPECTED = { query: 'neck', others: [{ name: 'Necklace' }] };\n",
  'wrong.rs': `//@ has wrong/struct.Ring.html\n${LIBRARY}`,
  'docs.test.ts': `import 'docproof/vitest';
import { generate, verifySite } from 'docproof';
import { expect, test } from 'vitest';
test('the docs', async () => {
  const { site = '' } = await generate({ outDir: 'from-api' });
  expect(site).toHavePage('beads/struct.Necklace.html');
  expect((await verifySite(site)).problems).toEqual([]);
  // @ts-expect-error The types are ours, not \`any\`.
  void (() => expect(site).toHavePage(1));
});\n`,
  'playwright.config.ts': `import { defineConfig } from '@playwright/test';
import { browserOptions, type SiteOptions } from 'docproof/playwright';
export default defineConfig<object, SiteOptions>({
  testDir: 'gui',
  use: { siteFolder: 'target/doc', launchOptions: await browserOptions() },
});\n`,
  'gui/page.spec.ts': `import { expect, test } from 'docproof/playwright';
test('a page', async ({ docs }) => {
  // @ts-expect-error The types are ours, not \`any\`.
  void docs.nothing;
  await docs.open('beads/index.html');
  await expect(docs.page).toHaveTitle(/beads/);
});\n`,
  'exported-types.ts': readFileSync(packageFile('compatibility', 'exported-types.ts'), 'utf8')
    .replace('../index.js', 'docproof')
    .replace('../vitest.js', 'docproof/vitest')
    .replace('../gui-tests/index.js', 'docproof/playwright'),
  'tsconfig.json': JSON.stringify({
    compilerOptions: { module: 'nodenext', target: 'es2023', strict: true, noEmit: true, types: ['node'] },
    include: ['*.ts', 'gui'],
  }),
};

const scratch = scratchRoot();
const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
const programsWithoutRust = linkProgramsButRust();
const npm12 = lazy(installNpm12);
const ownNode = await setUpNode(process.execPath);
const otherNodes = await Promise.all(process.argv.slice(2).map((program) => setUpNode(resolve(program))));
const newestNode = [ownNode, ...otherNodes].reduce((a, b) => (compare(a.version, b.version) < 0 ? b : a));
handOver(scratch);

const tarball = pack();
const [fromTarball, fromGit] = await Promise.all([
  tryOut('tarball', tarball, TOOLS, ownNode),
  tryOut('git', commitCopy(), [], newestNode),
]);
await Promise.all([useTheExports(fromTarball, ownNode), runInstalled('tsc', fromTarball)]);
console.log('tarball: the types of the three exports resolve');
assert.deepEqual(exportedFiles(fromGit), exportedFiles(fromTarball));
console.log('git: it has the same exports and declaration files');

await Promise.all(
  otherNodes.map(async (node) => useTheExports(await tryOut('tarball', tarball, TOOLS, node), node)),
);

async function setUpNode(program: string): Promise<NodeSetup> {
  const version = (await run(program, ['--version'], { cwd: scratch })).trim();
  const folder = mkdtempSync(join(scratch, 'node-'));
  handOver(folder);
  symlinkSync(program, join(folder, 'node'));
  if (satisfies(version, NODES_OF_NPM_12)) symlinkSync(await npm12(), join(folder, 'npm'));
  const path = [folder, programsWithoutRust].join(delimiter);
  const npmVersion = await run('npm', ['--version'], { cwd: scratch, env: npmEnvironment(path) });
  return { version, npmVersion: npmVersion.trim(), path };
}

/** Returns the path of its command. */
async function installNpm12(): Promise<string> {
  const prefix = join(scratch, 'npm-12');
  await run('npm', ['install', ...QUICKLY, '--prefix', prefix, 'npm@12'], { cwd: scratch });
  return join(prefix, 'node_modules', 'npm', 'bin', 'npm-cli.js');
}

/** `npm run` sets npm_execpath, which would make the npm under test call the one that started us. */
function npmEnvironment(path: string): NodeJS.ProcessEnv {
  return { ...process.env, PATH: path, npm_execpath: undefined, npm_node_execpath: undefined };
}

async function pack(): Promise<string> {
  const args = ['pack', '--json', '--foreground-scripts=false', '--pack-destination', scratch];
  const [{ filename, size, files }]: [Packed] = JSON.parse(await run('npm', args, { cwd: packageFile() }));
  const paths = files.map(({ path }) => path);
  assert(size < MAX_TARBALL_BYTES, `the tarball has grown to ${size} bytes`);
  assert.equal(paths.filter((path) => /^dist\/static\/.*-LICENSE/.test(path)).length, 3, 'font licences');
  assert.deepEqual(
    paths.filter((path) => /\.(test|testing|spec)\./.test(path)),
    [],
  );
  console.log(`tarball: ${paths.length} files, ${(size / 1024 / 1024).toFixed(1)} MB`);
  return join(scratch, filename);
}

/** A copy, so that what is not committed yet is tested too. */
async function commitCopy(): Promise<string> {
  const cwd = join(scratch, 'repository');
  const listed = await run('git', ['ls-files', '-z', '-co', '--exclude-standard'], { cwd: packageFile() });
  for (const file of listed.split('\0'))
    if (file !== '' && existsSync(packageFile(file))) cpSync(packageFile(file), join(cwd, file));
  await commitAll({ cwd });
  return `git+${pathToFileURL(cwd).href}`;
}

async function commitAll(runner: Runner): Promise<void> {
  await run('git', ['init', '-q'], runner);
  await run('git', ['add', '.'], runner);
  await run(
    'git',
    ['-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-qm', 'Start'],
    runner,
  );
}

async function tryOut(
  name: 'tarball' | 'git',
  spec: Promise<string>,
  tools: readonly (typeof TOOLS)[number][],
  node: NodeSetup,
): Promise<Runner> {
  const cwd = mkdtempSync(join(scratch, `${name} é `));
  write(cwd, { 'package.json': '{ "type": "module" }' });
  const wanted = [await spec, ...tools.map((tool) => `${tool}@${packageJson.devDependencies[tool]}`)];
  // The install keeps our own account, for its npm cache and registry settings.
  const allow = name === 'git' ? ALLOW_URLS : [];
  await run('npm', ['install', ...QUICKLY, ...allow, ...wanted], { cwd, env: npmEnvironment(node.path) });
  write(cwd, { ...PROJECT, '.gitignore': 'node_modules\ntarget\n' });
  for (const entry of ['.', ...Object.keys(PROJECT).flatMap((file) => [dirname(file), file])])
    handOver(join(cwd, entry));
  // Playwright's own browser is found through HOME, and root's is closed to another user.
  const browser = user ? {} : { DOCPROOF_BROWSER: await requireBrowser() };
  const runner = { cwd, env: { PATH: node.path, HOME: scratch, ...browser }, ...user };
  assert.match(
    await run('sh', ['-c', 'command -v cargo; command -v rustc; command -v rustdoc; id -u'], runner),
    /^[1-9]\d*\n$/,
  );
  assert.equal(await run('node', ['--version'], runner), `${node.version}\n`);
  await useTheCommands(runner);
  console.log(`${name}, Node ${node.version}, npm ${node.npmVersion}: doc, test, verify, diff and init work`);
  return runner;
}

async function useTheCommands(runner: Runner): Promise<void> {
  const docproof = (line: string, status = 0): Promise<string> =>
    runInstalled(`docproof ${line}`, runner, status);
  await commitAll(runner);
  assert.equal(await docproof('--version'), `${packageJson.version}\n`);
  await docproof('doc');
  assert.match(
    readFileSync(join(runner.cwd, 'target/doc/beads/struct.Necklace.html'), 'utf8'),
    /struct\.String\.html/,
  );
  await docproof('verify target/doc');
  assert.match(await docproof('test'), /2 passed/);
  assert.match(await docproof('test wrong.rs', 1), /1 failed/);
  write(runner.cwd, { 'src/lib.rs': `${LIBRARY}pub struct Ring;\n` });
  await docproof('diff target/doc target/doc');
  const report = await docproof('diff HEAD --max-rendered 1 --reporter json', 1);
  assert.match(report, /struct\.Ring\.html/);
  assert.match(report, /"after": "[^"]+\.png"/);
  assert.match(await docproof('init'), /Wrote .*docproof-comment\.yml/);
}

async function useTheExports(runner: Runner, node: NodeSetup): Promise<void> {
  await runInstalled('vitest run docs.test.ts', runner);
  assert.match(await runInstalled('playwright test', runner), /1 passed/);
  console.log(`tarball, Node ${node.version}: the three exports work`);
}

function exportedFiles({ cwd }: Runner): string[] {
  const paths = readdirSync(join(cwd, 'node_modules', 'docproof', 'dist'), {
    recursive: true,
    encoding: 'utf8',
  });
  return paths.filter((path) => /^[a-z]+\.mjs$|\.d\.ts$/.test(path)).sort();
}

function runInstalled(line: string, runner: Runner, status = 0): Promise<string> {
  const [program = '', ...args] = line.split(' ');
  return run(join(runner.cwd, 'node_modules', '.bin', program), args, runner, status);
}

function run(program: string, args: readonly string[], runner: Runner, status = 0): Promise<string> {
  return new Promise((succeed, reject) => {
    execFile(program, args, { ...runner, maxBuffer: 1 << 26 }, (error, stdout, stderr) => {
      const code = error === null ? 0 : error.code;
      if (code === status) succeed(stdout);
      else reject(new Error(`${program} ${args.join(' ')} gave ${code}, not ${status}:\n${stdout}${stderr}`));
    });
  });
}

function write(folder: string, files: Readonly<Record<string, string>>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

function handOver(path: string): void {
  if (user) chownSync(path, user.uid, user.gid);
}

/** Rust may share a folder with node and git, so no folder can simply be dropped from PATH. */
function linkProgramsButRust(): string {
  const links = join(scratch, 'bin');
  const programs = new Map<string, string>();
  const folders = (process.env.PATH ?? '').split(delimiter);
  for (const folder of folders.filter((it) => existsSync(it) && !it.includes('node_modules')).reverse())
    for (const name of readdirSync(folder))
      if (!/^(cargo|rust)/.test(name)) programs.set(name, join(folder, name));
  mkdirSync(links);
  for (const [name, path] of programs) symlinkSync(path, join(links, name));
  return links;
}
