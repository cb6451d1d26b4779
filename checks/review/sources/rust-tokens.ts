// Reads Rust as tokens, so that formatting and plain comments do not count as an edit.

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
