import { readdirSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { temporaryProject } from '../../../cli/project.testing.js';
import { repository } from '../../../cli/repository.testing.js';
import { scratchFolder } from '../../../platform/scratch.js';
import { folderSite } from '../../site.js';
import { Repository } from './git.js';

afterEach(() => vi.unstubAllEnvs());

async function open(folder: string): Promise<Repository> {
  const found = await Repository.around(folder);
  if (typeof found === 'string') throw new Error(found);
  return found;
}

/** The files of a commit, or of the working tree, with their text. */
async function exported(folder: string, commit?: string) {
  const [found, site] = [await open(folder), folderSite(scratchFolder('copy'))];
  await (commit ? found.exportCommit(commit, site.onDisk()) : found.exportWorkingTree(site.onDisk()));
  return Object.fromEntries(site.files().map((path) => [path, site.text(path)]));
}

function withSubmodule() {
  const [inner, outer] = [repository({ 'lib.rs': 'one' }), repository({ 'top.rs': '' })];
  outer.git('-c', 'protocol.file.allow=always', 'submodule', 'add', inner.root, 'sub é');
  return { ...outer, inner, pinning: outer.commit() };
}

test('revisions are spelt as git spells them', async () => {
  const project = repository({ a: '' });
  project.git('branch', 'é/#1$(a)');
  project.git('tag', '--annotate', '--message', 'Release', 'v1');
  project.git('commit', '--allow-empty', '--message', 'Second');
  const found = await open(project.root);
  for (const revision of ['é/#1$(a)', 'v1', '@~', 'main@{1}', ':/Change'])
    expect(await found.commitOf(revision), revision).toBe(project.first);
  await expect(found.commitOf('--all')).rejects.toThrow('neither a folder');
});

test.each(['upstream/topic', 'topic', 'v1'])(
  'the command that is advised for %s fetches it',
  async (revision) => {
    const [upstream, project] = [repository({ a: '' }), repository({ b: '' })];
    upstream.git('branch', 'topic');
    upstream.git('tag', '--annotate', '--message', 'Release', 'v1');
    project.git('remote', 'add', 'upstream', upstream.root);
    const found = await open(project.root);
    const commands = (await found.commitOf(revision).catch(String)).match(/git fetch .*/g)!;
    project.shell(commands.at(revision === 'v1' ? -1 : 0)!);
    expect(await found.commitOf(revision)).toBe(upstream.first);
  },
);

test('names that git would quote are copied, and build output is not', async () => {
  const files = { 'a [1]/é #%.rs': 'one', 'a [1]/src/target/mod.rs': 'two' };
  const project = repository(files);
  project.write('a [1]/target/debug/big', '');
  expect(await exported(project.path('a [1]'), 'HEAD')).toEqual(files);
  expect(await exported(project.path('a [1]'))).toEqual(files);
});

test('what a sparse checkout leaves out is not deleted', async () => {
  const project = repository({ 'in/a': 'a', 'in/gone': '', 'out/b': 'b' });
  project.git('sparse-checkout', 'set', 'in');
  rmSync(project.path('in/gone'));
  expect(await exported(project.root)).toEqual({ 'in/a': 'a', 'out/b': 'b' });
});

test("a submodule is copied at its pinned commit, even under a hook's variables", async () => {
  const project = withSubmodule();
  project.write('sub é/lib.rs', 'two');
  vi.stubEnv('GIT_DIR', project.path('.git'));
  vi.stubEnv('GIT_INDEX_FILE', '.git/index');
  expect(await exported(project.root, project.pinning)).toMatchObject({ 'sub é/lib.rs': 'one' });
  expect(await exported(project.root)).toMatchObject({ 'sub é/lib.rs': 'two' });
});

test('a pinned commit that the submodule lacks comes with the command that fetches it', async () => {
  const project = withSubmodule();
  const newer = project.inner.commit({ 'lib.rs': 'two' });
  project.git('update-index', '--cacheinfo', `160000,${newer},sub é`);
  project.git('commit', '--message', 'Pin');
  await expect(exported(project.root, 'HEAD')).rejects.toThrow(`fetch origin ${newer}`);
});

test('a hook of a linked worktree finds its root from a subfolder', async () => {
  const [project, linked] = [repository({ 'rust/lib.rs': '' }), temporaryProject()];
  project.git('worktree', 'add', '--detach', linked.root);
  vi.stubEnv('GIT_DIR', project.git('-C', linked.root, 'rev-parse', '--absolute-git-dir'));
  expect(await open(linked.path('rust'))).toMatchObject({ prefix: 'rust/' });
});

test.skipIf(process.platform === 'win32')('a link in a revision leads no file out of its copy', () => {
  const [project, outside] = [repository({ 'page.html': '<p>a</p>' }), temporaryProject()];
  symlinkSync(outside.root, project.path('.cargo'));
  project.commit();
  rmSync(project.path('.cargo'));
  project.commit({ '.gitignore': '.cargo', '.cargo/config.toml': '' });
  expect(project.run(['diff', 'HEAD~', '--no-render', '--build', 'cp page.html {out}']).status).toBe(0);
  expect(readdirSync(outside.root)).toEqual([]);
});

test('a link to a folder, and one that dangles, are copied as links', async () => {
  const project = repository({ 'real/a.rs': 'a' });
  symlinkSync('real', project.path('linked'));
  symlinkSync('nowhere', project.path('dangling'));
  const copy = scratchFolder('copy');
  await (await open(project.root)).exportWorkingTree(copy);
  expect(['linked', 'dangling'].map((name) => readlinkSync(`${copy}/${name}`))).toEqual(['real', 'nowhere']);
});

test('a Git LFS file is the same in a commit and in its checkout, and another revision is asked of the filter', async () => {
  const project = repository({ '.gitattributes': '*.svg filter=lfs\n', 'a.svg': 'pointer one' });
  const second = project.commit({ 'a.svg': 'pointer two' });
  project.git('config', 'filter.lfs.smudge', 'sed s/pointer/content/');
  expect(await exported(project.root, second)).toEqual(await exported(project.root));
  expect(await exported(project.root, project.first)).toMatchObject({ 'a.svg': 'content one' });
  project.git('config', 'filter.lfs.smudge', 'false');
  project.git('config', 'filter.lfs.clean', 'cat');
  project.git('config', 'filter.lfs.required', 'true');
  expect(await exported(project.root, project.first)).toMatchObject({ 'a.svg': 'pointer one' });
});
