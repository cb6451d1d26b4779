// Reads Rust as tokens, so that formatting and plain comments do not count as an edit.
import { groupBy } from '../../../platform/grouping.js';

const TOKEN = new RegExp(
  [
    /\/\/.*/,
    /\/\*[^]*?\*\//,
    /[bc]?r(#*)"[^]*?"\1/,
    /"(?:[^"\\]|\\[^])*"/,
    /'(?:[^'\\]|\\.)'/,
    /[\p{L}\p{N}_]+/u,
    // Adjacent punctuation stays together, because a macro can tell `& &` from `&&`.
    /(?:(?!\/[/*])[-+*/%^!&|=<>.:])+/,
    /\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);
const TOKEN_OR_LINE_END = new RegExp(`${TOKEN.source}|\\n`, 'gu');
/** Doc comments are attributes, so a macro receives them. */
const PLAIN_COMMENT = /^\/\/(?!\/(?!\/)|!)|^\/\*(?!\*(?![*/])|!)/;

export function rustTokens(source: string): string {
  return (source.match(TOKEN) ?? []).filter((token) => !PLAIN_COMMENT.test(token)).join(' ');
}

/** For each line, the inline modules that are open at its start, from the outermost. */
export function inlineModulesByLine(source: string): (readonly string[])[] {
  const lines: (readonly string[])[] = [[]];
  /** Each open brace: a module's name, or undefined for any other block. */
  const open: (string | undefined)[] = [];
  let recent: string[] = [];
  for (const [token] of source.matchAll(TOKEN_OR_LINE_END)) {
    if (token === '{') open.push(recent[0] === 'mod' ? recent[1] : undefined);
    else if (token === '}') open.pop();
    for (let at = token.indexOf('\n'); at >= 0; at = token.indexOf('\n', at + 1))
      lines.push(open.filter((name) => name !== undefined));
    if (token !== '\n') recent = [recent.at(-1) ?? '', token];
  }
  return lines;
}

/** Those of these modules that the source re-exports with `pub use …::*`, once for each time that it does. */
export function globReexportsOf(source: string, modules: ReadonlySet<string>): string[] {
  if (!source.includes('*')) return [];
  const reexports = rustTokens(source).match(/\bpub use [^;]*/g) ?? [];
  return reexports.flatMap((reexport) =>
    Array.from(reexport.matchAll(/(\S+) :: ?\*/g), ([, name = '']) => name).filter((name) =>
      modules.has(name),
    ),
  );
}

/** Maps each name that the source imports from one of these crates, or writes a path to, to its sorted paths. */
export function pathsInto(source: string, crates: ReadonlySet<string>): Map<string, string> {
  const tokens = source.match(TOKEN)?.filter((token) => !/^\/[/*]/.test(token)) ?? [];
  const found: { name: string; path: string }[] = [];
  let at = 0;
  const readUseTree = (prefix: readonly string[]): void => {
    const path = [...prefix];
    while (tokens[at + 1] === '::' && /^\w/.test(tokens[at] ?? '')) {
      path.push(tokens[at] ?? '');
      at += 2;
    }
    const last = tokens[at++] ?? '';
    if (last !== '{') {
      const name = tokens[at] === 'as' ? (tokens[at + 1] ?? last) : last;
      if (tokens[at] === 'as') at += 2;
      if (name !== '_' && name !== 'self') found.push({ name, path: [...path, last].join('::') });
      return;
    }
    while (at < tokens.length && tokens[at] !== '}') {
      if (tokens[at] === ',') at++;
      else readUseTree(path);
    }
    at++;
  };
  while (at < tokens.length) {
    if (crates.has(tokens[at] ?? '') && tokens[at + 1] === '::') readUseTree([]);
    else at++;
  }
  return new Map(
    Array.from(
      groupBy(found, ({ name }) => name),
      ([name, uses]) => [name, [...new Set(uses.map(({ path }) => path))].sort().join()],
    ),
  );
}
