// Draws an expected ranking beside the actual one.

const MIN_ROWS = 10;
const MAX_ROWS = 30;

/** `positions` says where each expected result was found. With `exact`, a result that nothing expects is marked too. */
export function sideBySide(
  expected: readonly string[],
  actual: readonly string[],
  positions: readonly (number | undefined)[],
  exact: boolean,
): string[] {
  const left = expected.map((text, i) => `${positions[i] === undefined ? '✗' : '✓'} ${text}`);
  const unexpectedMark = exact ? '+' : ' ';
  const mark = (at: number): string => (positions.includes(at) ? '✓' : unexpectedMark);
  const right = actual.map((text, at) => `${mark(at)} ${String(at + 1).padStart(3)}  ${text}`);
  const firstMiss = Math.max(0, positions.indexOf(undefined));
  const skipped = firstMiss >= MAX_ROWS ? firstMiss - 2 : 0;
  const rows = Math.min(MAX_ROWS, Math.max(MIN_ROWS, left.length + 2));
  const [wanted = [], found = []] = [left, right].map((lines) => excerpt(lines, skipped, rows));
  const width = Math.max('expected'.length + 2, ...wanted.map((line) => line.length));
  const row = (a = '', b = ''): string => `${a.padEnd(width)}  │ ${b}`.trimEnd();
  const body = Array.from({ length: Math.max(wanted.length, found.length) }, (_, i) =>
    row(wanted[i], found[i]),
  );
  return [row('  expected', '  actual'), ...body];
}

function excerpt(lines: readonly string[], skipped: number, rows: number): string[] {
  if (lines.length === 0) return ['  (nothing)'];
  const left = lines.length - skipped - rows;
  return [
    ...(skipped > 0 ? [`  … ${Math.min(skipped, lines.length)} before`] : []),
    ...lines.slice(skipped, skipped + rows),
    ...(left > 0 ? [`  … ${left} more`] : []),
  ];
}
