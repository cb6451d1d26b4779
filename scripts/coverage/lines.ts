// Line coverage as Istanbul defines it: a line counts when a statement starts on it, so blank lines, comments and types
// do not, and it is covered when one of those statements ran.

/** The part of Istanbul's format that lines are counted from, by the absolute path of each source file. */
export type IstanbulCoverage = Readonly<Record<string, FileStatements>>;

interface FileStatements {
  readonly statementMap: Readonly<Record<string, { readonly start: { readonly line: number } }>>;
  /** How often each statement ran. */
  readonly s: Readonly<Record<string, number>>;
}

export interface FileLines {
  readonly path: string;
  readonly total: number;
  readonly uncovered: readonly number[];
}

/**
 * `sources` decides which files and lines there are. A bundle can only mark them as covered, because it lacks the code
 * that nothing imports.
 */
export function countLines(sources: IstanbulCoverage, bundles: readonly IstanbulCoverage[]): FileLines[] {
  return Object.entries(sources).map(([path, { statementMap }]) => {
    const lines = new Set(Object.values(statementMap).map(({ start }) => start.line));
    const covered = new Set([sources, ...bundles].flatMap((coverage) => linesThatRan(coverage[path])));
    const uncovered = [...lines].filter((line) => !covered.has(line)).sort((a, b) => a - b);
    return { path, total: lines.size, uncovered };
  });
}

function linesThatRan(file: FileStatements | undefined): number[] {
  if (file === undefined) return [];
  return Object.entries(file.statementMap)
    .filter(([id]) => (file.s[id] ?? 0) > 0)
    .map(([, { start }]) => start.line);
}
