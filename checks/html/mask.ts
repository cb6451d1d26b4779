// Masks the quoted and bracketed parts of a selector, so that a regex can find its top-level steps.

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')' };

/** Replaces each nested character with `_`, which keeps offsets valid. Throws when a quote or bracket is unbalanced. */
export function maskNested(source: string): string {
  const open: string[] = [];
  let masked = '';
  for (const [token] of source.matchAll(/"[^"]*"|'[^']*'|\\?[^]/g)) {
    if (token === '"' || token === "'") throw new Error(`a ${token} quote is never closed`);
    if ((token === ']' || token === ')') && CLOSERS[open.pop() ?? ''] !== token) {
      throw new Error(`the ${token} at character ${masked.length + 1} closes nothing`);
    }
    masked += open.length > 0 || token.length > 1 ? '_'.repeat(token.length) : token;
    if (token in CLOSERS) open.push(token);
  }
  const last = open.pop();
  if (last) throw new Error(`a ${last} is never closed; add ${CLOSERS[last]}`);
  return masked;
}

/** Splits `source` before each top-level match of the global regex `boundary`. */
export function splitSteps(source: string, boundary: RegExp): { step: string; prefix: string }[] {
  const cuts = [...maskNested(source).matchAll(boundary)].map((match) => match.index).filter((at) => at > 0);
  return [...cuts, source.length].map((end, index) => ({
    step: source.slice(cuts[index - 1] ?? 0, end),
    prefix: source.slice(0, end),
  }));
}
