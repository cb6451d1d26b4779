// Reads the list of a working tree's files from `git ls-files -z -v --stage --cached --modified --others`.

export interface WorkingEntry {
  /** From the repository's root. */
  readonly path: string;
  /** As the index has it. An untracked path counts as a file. */
  readonly mode: 'file' | 'link' | 'submodule';
  /** Compared with the index. git does not look at a `sparse` file, and `modified` includes one that it was told to trust. */
  readonly state: 'unchanged' | 'modified' | 'untracked' | 'sparse';
}

const MODES: Readonly<Record<string, WorkingEntry['mode']>> = { 120000: 'link', 160000: 'submodule' };
const STATES: Readonly<Record<string, WorkingEntry['state']>> = { H: 'unchanged', S: 'sparse', s: 'sparse' };

export function parseWorkingEntries(output: string): WorkingEntry[] {
  // A modified file is listed twice, and the second line says so.
  const byPath = new Map<string, WorkingEntry>();
  for (const line of output.split('\0').filter(Boolean)) {
    const isUntracked = line.startsWith('? ');
    const path = line.slice(isUntracked ? 2 : line.indexOf('\t') + 1);
    if (isUntracked) byPath.set(path, { path, mode: 'file', state: 'untracked' });
    else
      byPath.set(path, {
        path,
        mode: MODES[line.slice(2, 8)] ?? 'file',
        state: STATES[line.charAt(0)] ?? 'modified',
      });
  }
  return [...byPath.values()];
}
