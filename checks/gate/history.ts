// Fetches as much of a repository's history as the comparison with a base needs. It writes only what `git fetch` does.
import type { Repository } from '../review/sources/git.js';

/** The commits to add in turn to a shallow clone, before all the rest is fetched. */
const DEPTHS = [50, 1000];
const COMMIT_ID = /^[0-9a-f]{40}(?:[0-9a-f]{24})?$/;

export class History {
  /** git's message for the last fetch that failed. */
  fetchError: string | undefined;

  private constructor(
    private readonly repository: Repository,
    private readonly remotes: readonly string[],
    private readonly offline: boolean,
  ) {}

  static async of(repository: Repository, offline: boolean): Promise<History> {
    const remotes = (await repository.output(['remote'])).split('\n').filter(Boolean);
    return new History(repository, remotes, offline);
  }

  get remote(): string | undefined {
    return this.remotes.includes('origin') ? 'origin' : this.remotes[0];
  }

  /** The name by which this clone knows a branch of the remote. A runner may keep an old clone, so it is fetched again. */
  async remoteBranch(branch: string): Promise<string | undefined> {
    await this.fetchBranch(branch);
    return this.firstKnown([`${this.remote}/${branch}`, branch]);
  }

  /** The name by which this clone knows a branch, tag or commit. It is fetched only when the clone lacks it. */
  async revision(name: string): Promise<string | undefined> {
    const { remote } = this;
    const names = [name, `${remote}/${name}`];
    const known = await this.firstKnown(names);
    if (known !== undefined) return known;
    if (COMMIT_ID.test(name)) await this.fetchNew(name, name);
    else if (/[~^]/.test(name))
      await this.deepenUntil(async () => (await this.firstKnown(names)) !== undefined);
    else if (
      !(await this.fetchBranch(name.startsWith(`${remote}/`) ? name.slice(`${remote}/`.length) : name))
    )
      await this.fetchNew(`refs/tags/${name}:refs/tags/${name}`, name);
    return this.firstKnown(names);
  }

  /** The default branch of the remote, or else a branch with one of the usual names. */
  async defaultBranch(): Promise<string | undefined> {
    const head = await this.repository.run([
      'symbolic-ref',
      '--quiet',
      '--short',
      `refs/remotes/${this.remote}/HEAD`,
    ]);
    const recorded = await this.firstKnown(head.exitCode === 0 ? [head.stdout.trim()] : []);
    if (recorded !== undefined) return recorded;
    const usual = ['main', 'master', 'trunk'];
    const tracked = await this.firstKnown(usual.map((name) => `${this.remote}/${name}`));
    if (tracked !== undefined) return tracked;
    const listed = await this.askRemote(['ls-remote', '--symref'], ['HEAD']);
    const advertised = /^ref: refs\/heads\/(\S+)\tHEAD$/m.exec(listed ?? '')?.[1];
    const fetched = advertised === undefined ? undefined : await this.remoteBranch(advertised);
    return fetched ?? (await this.firstKnown(usual)) ?? (await this.onlyBranch());
  }

  /** Deepens a shallow clone until it has every commit between `base` and `HEAD`. Returns whether it has them. */
  async connect(base: string): Promise<boolean> {
    const isConnected = async (): Promise<boolean> => {
      const found = await this.repository.run(['merge-base', base, 'HEAD']);
      if (found.exitCode !== 0) return false;
      // In a shallow clone, a commit whose parents are cut off looks like a first commit.
      return (
        (await this.repository.output(['rev-list', '--max-parents=0', `${found.stdout.trim()}..HEAD`])) === ''
      );
    };
    await this.deepenUntil(isConnected);
    return !(await this.repository.isShallow()) || isConnected();
  }

  private async deepenUntil(isDone: () => Promise<boolean>): Promise<void> {
    for (const flag of [...DEPTHS.map((depth) => `--deepen=${depth}`), '--unshallow']) {
      if (!(await this.repository.isShallow()) || (await isDone())) return;
      // Naming the commit keeps git from fetching every branch. Not every server allows it, nor has every commit.
      const head = await this.repository.commitOf('HEAD');
      if (!(await this.fetch([flag], [head])) && !(await this.fetch([flag], []))) return;
    }
  }

  private fetchBranch(branch: string): Promise<boolean> {
    const local = `refs/remotes/${this.remote}/${branch}`;
    return this.fetchNew(`+refs/heads/${branch}:${local}`, local);
  }

  /** Without a depth, a shallow clone would get the whole history of a revision that is new to it. */
  private async fetchNew(refspec: string, localName: string): Promise<boolean> {
    const isLimited = (await this.repository.isShallow()) && !(await this.repository.find(localName));
    return this.fetch(isLimited ? [`--depth=${DEPTHS[0]}`] : [], [refspec]);
  }

  private async fetch(flags: readonly string[], refspecs: readonly string[]): Promise<boolean> {
    const command = ['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', ...flags];
    return (await this.askRemote(command, refspecs)) !== undefined;
  }

  private async askRemote(command: readonly string[], names: readonly string[]): Promise<string | undefined> {
    if (this.offline || this.remote === undefined) return undefined;
    const args = [...command, '--end-of-options', this.remote, ...names];
    const { exitCode, stdout, stderr } = await this.repository.run(args, { GIT_TERMINAL_PROMPT: '0' });
    if (exitCode === 0) return stdout;
    this.fetchError ??= stderr
      .trim()
      .split('\n')[0]
      ?.replace(/^fatal: /, '');
    return undefined;
  }

  /** With a remote, the one local branch may be any branch that was cloned. */
  private async onlyBranch(): Promise<string | undefined> {
    const listed = await this.repository.output(['for-each-ref', '--format=%(refname:short)', 'refs/heads']);
    const branches = listed.split('\n').filter(Boolean);
    return branches.length === 1 && this.remote === undefined ? branches[0] : undefined;
  }

  private async firstKnown(names: readonly string[]): Promise<string | undefined> {
    for (const name of names) if (await this.repository.find(name)) return name;
    return undefined;
  }
}
