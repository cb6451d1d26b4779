// Checks the text of one name in a query, such as `vec::Vec`, `println!` or `!`, and makes its element.
import type { Element } from './query.js';

/** Thrown to abort parsing. The parts at odd positions are code. */
export class QueryError extends Error {
  readonly parts: readonly string[];

  constructor(...parts: string[]) {
    super(parts.join(''));
    this.parts = parts;
  }
}

export type Arguments = Pick<Element, 'generics' | 'bindings'>;

export const NO_ARGUMENTS: Arguments = { generics: [], bindings: [] };

export function namedElement(name: string, filter: string | undefined, args: Arguments): Element {
  if (name === '!') {
    requireFilter(filter, 'primitive', 'primitive never type ', '!');
    if (args.generics.length + args.bindings.length > 0) {
      throw new QueryError('Never type ', '!', ' does not accept generic parameters');
    }
    return builtInElement('never');
  }
  const doubled = /::\s*::/.exec(name);
  if (name.startsWith('::')) throw new QueryError('Paths cannot start with ', '::');
  if (doubled) throw new QueryError('Unexpected ', doubled[0]);
  const path = name.toLowerCase().split(/\s*::\s*|\s+/);
  if (path.includes('!', 1)) throw new QueryError('Never type ', '!', ' is not associated item');
  return { name, path: path.map((segment) => (segment === '!' ? 'never' : segment)), filter, ...args };
}

export function builtInElement(name: string, args = NO_ARGUMENTS, filter = 'primitive'): Element {
  return { name, path: [name], filter, ...args };
}

/** Punctuation such as `&` implies a kind, which a filter before it must not contradict. */
export function requireFilter(filter: string | undefined, implied: string, what: string, code: string): void {
  if (filter === undefined || filter === implied) return;
  throw new QueryError(`Invalid search type: ${what}`, code, ' and ', filter, ' both specified');
}

const IDENTIFIER = /^(?:\p{ID_Start}|_(?=\p{ID_Continue}))\p{ID_Continue}*/u;

/** Parses the text before a colon as a kind filter. */
export function filterName(text: string): string {
  const name = text.trim();
  if (name.startsWith('"')) throw new QueryError('Cannot use quotes on type filter');
  const [stray] = name.replace(IDENTIFIER, '');
  if (stray !== undefined) throw new QueryError('Unexpected ', stray, ' in type filter (before ', ':', ')');
  return name.toLowerCase();
}

/** The key of `key = value`. */
export function bindingKey(key: Element): string {
  if (key.name.includes('::'))
    throw new QueryError('Type parameter ', '=', ' key cannot contain ', '::', ' path');
  if (key.name === 'never' && key.filter === 'primitive') {
    throw new QueryError('Type parameter ', '=', ' key cannot be ', '!', ' never type');
  }
  return key.name.toLowerCase().replaceAll('_', '');
}
