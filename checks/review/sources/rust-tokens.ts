// Reduces a piece of Rust to its tokens, so that formatting and plain comments do not count as an edit.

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
/** Doc comments are attributes, so a macro receives them. */
const PLAIN_COMMENT = /^\/\/(?!\/(?!\/)|!)|^\/\*(?!\*(?![*/])|!)/;

export function rustTokens(source: string): string {
  return (source.match(TOKEN) ?? []).filter((token) => !PLAIN_COMMENT.test(token)).join(' ');
}
