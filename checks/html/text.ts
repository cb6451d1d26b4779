// How texts are compared and quoted.

/** The characters that Python counts as white space, for use inside `[…]`. */
export const SPACE_CLASS =
  '\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000';

const SPACES = new RegExp(`[${SPACE_CLASS}]+`, 'g');

/** Folds each run of white space to one space, and drops it at both ends. */
export function foldSpaces(text: string): string {
  const folded = text.replace(SPACES, ' ');
  return folded.slice(folded.startsWith(' ') ? 1 : 0, folded.endsWith(' ') ? -1 : undefined);
}

export function shorten(text: string, limit = 100): string {
  return text.length > limit ? `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** For a message: on one line, in backticks, and not too long. */
export function quoted(text: string): string {
  return `\`${shorten(text.replaceAll('\n', '\\n'), 160)}\``;
}

/** The stretch of `text` that takes the fewest edits to become `pattern`, and that number of edits. */
export function closestStretch(pattern: string, text: string): { stretch: string; edits: number } {
  const size = pattern.length + 1;
  const edits = Int32Array.from({ length: size }, (_, row) => row);
  const starts = new Int32Array(size);
  let best = { start: 0, end: 0, edits: pattern.length };
  for (let column = 1; column <= text.length; column++) {
    let diagonal = 0;
    let diagonalStart = column - 1;
    starts[0] = column;
    for (let row = 1; row < size; row++) {
      const left = edits[row] ?? 0;
      const leftStart = starts[row] ?? 0;
      const above = edits[row - 1] ?? 0;
      const replaced = diagonal + (pattern.charCodeAt(row - 1) === text.charCodeAt(column - 1) ? 0 : 1);
      const least = Math.min(replaced, left + 1, above + 1);
      edits[row] = least;
      if (least === replaced) starts[row] = diagonalStart;
      else if (least === above + 1) starts[row] = starts[row - 1] ?? 0;
      diagonal = left;
      diagonalStart = leftStart;
    }
    const total = edits[size - 1] ?? 0;
    const longer = total === best.edits && best.end === column - 1;
    if (total < best.edits || longer) best = { start: starts[size - 1] ?? 0, end: column, edits: total };
  }
  return { stretch: text.slice(best.start, best.end), edits: best.edits };
}
