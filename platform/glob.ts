// Matches text against a glob pattern. `*` matches any text, including `/`, because most subjects are not paths.
import { UsageError } from './errors.js';

/** In our own patterns only `*` is special, so that a URL with `?` or a name such as `[T]` needs no escapes. */
export const matchesWildcards = globMatcher(escapeRegExp);

/** Cargo's patterns also have `?`, `[a-z]` and `[!a-z]`. Throws a `UsageError` for a range such as `[z-a]`. */
export const matchesCargoGlob = globMatcher((segment) =>
  segment.replace(/\[(!?)([\w-]+)\]|\W/g, (part, negated?: string, set?: string) => {
    if (set) return negated ? `[^${set}]` : `[${set}]`;
    return part === '?' ? '.' : escapeRegExp(part);
  }),
);

/** `translate` turns the text between two stars into the source of a regular expression. */
function globMatcher(translate: (segment: string) => string): (text: string, pattern: string) => boolean {
  const compiled = new Map<string, RegExp>();
  return (text, pattern) => {
    let regex = compiled.get(pattern);
    if (!regex) {
      regex = compile(pattern, translate);
      compiled.set(pattern, regex);
    }
    return regex.test(text);
  };
}

function compile(pattern: string, translate: (segment: string) => string): RegExp {
  const [first = '', ...middle] = pattern.split('*').map(translate);
  const last = middle.pop();
  // A lookahead with a backreference is an atomic group: many stars cannot cause exponential backtracking.
  const earliestMatches = middle.map((segment, index) => `(?=(.*?${segment}))\\${index + 1}`).join('');
  const ending = last === undefined ? '' : `.*${last}`;
  try {
    return new RegExp(`^${first}${earliestMatches}${ending}$`, 's');
  } catch {
    throw new UsageError(`\`${pattern}\` is not a valid pattern`);
  }
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
