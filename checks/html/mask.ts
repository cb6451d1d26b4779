// The outer structure of a selector, with whatever is in quotes and brackets blanked out.

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')' };

/** As long as `source`, with `_` for each nested character. Throws when a quote or bracket has no partner. */
export function outlineOf(source: string): string {
  const open: string[] = [];
  let outline = '';
  for (const [token] of source.matchAll(/"[^"]*"|'[^']*'|\\?[^]/g)) {
    if (token === '"' || token === "'") throw new Error(`a ${token} quote is never closed`);
    if ((token === ']' || token === ')') && CLOSERS[open.pop() ?? ''] !== token) {
      throw new Error(`the ${token} at character ${outline.length + 1} closes nothing`);
    }
    outline += open.length > 0 || token.length > 1 ? '_'.repeat(token.length) : token;
    if (token in CLOSERS) open.push(token);
  }
  const last = open.pop();
  if (last) throw new Error(`a ${last} is never closed; add ${CLOSERS[last]}`);
  return outline;
}

/** Cuts `source` before each match of the global regex `boundary` in its outline. */
export function cutSteps(source: string, boundary: RegExp): { step: string; prefix: string }[] {
  const cuts = [...outlineOf(source).matchAll(boundary)].map((match) => match.index).filter((at) => at > 0);
  return [...cuts, source.length].map((end, index) => ({
    step: source.slice(cuts[index - 1] ?? 0, end),
    prefix: source.slice(0, end),
  }));
}
