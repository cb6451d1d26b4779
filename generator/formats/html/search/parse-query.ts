// Parses a search query. It never throws: a bad query comes back with a message that says what is wrong.
//
//   query    = list [ "->" list ]
//   element  = [ filter ":" ] ( "&" ["mut"] [element] | "*" ["const" | "mut"] [element]
//                             | "[" list "]" | "(" list [ "->" list ] ")" | name [arguments] )
//   arguments = "<" list ">" | "(" list ")" [ "->" element ]
import { allElements, argumentsOf, isFilter, type Element, type Query } from './query.js';
import {
  bindingKey,
  builtInElement,
  filterName,
  namedElement,
  NO_ARGUMENTS,
  QueryError,
  requireFilter,
  type Arguments,
} from './query-names.js';

export const MAX_QUERY_LENGTH = 1000;
export const MAX_QUERY_DEPTH = 32;

export function parseQuery(typed: string): Query {
  const text = typed.trim().replace(/\s/g, ' ');
  try {
    if (text.length > MAX_QUERY_LENGTH) {
      throw new QueryError(`The query is longer than the limit of ${MAX_QUERY_LENGTH} characters`);
    }
    const query = new Parser(text).query();
    for (const { filter } of allElements([...query.inputs, ...query.outputs])) {
      if (filter !== undefined && !isFilter(filter)) throw new QueryError('Unknown type filter ', filter);
    }
    return query;
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    return { text, inputs: [], outputs: [], hasArrow: false, quoted: false, error: error.parts };
  }
}

/** The token that opened a list: empty for the query's inputs, and `->` for its outputs. */
type Opener = '' | '->' | '<' | '[' | '(';

const CLOSERS: Readonly<Record<Opener, string>> = { '': '', '->': '', '<': '>', '[': ']', '(': ')' };
const ENDS_NAME = ',=>-])<([":';
const NAME_CHARACTER = /\p{ID_Continue}/u;

interface List extends Arguments {
  readonly hasComma: boolean;
}

class Parser {
  private at = 0;
  private depth = 0;
  /** How many brackets are open. */
  private brackets = 0;
  private names = 0;
  private quoted = false;

  constructor(private readonly text: string) {}

  query(): Query {
    const inputs = this.list('').generics;
    const hasArrow = this.eat('->');
    const outputs = hasArrow ? this.list('->').generics : [];
    return { text: this.text, inputs, outputs, hasArrow, quoted: this.quoted };
  }

  /** Stops before the closer. The query's inputs also stop before `->`; in brackets, `->` makes a closure. */
  private list(opener: Opener): List {
    let generics: Element[] = [];
    const bindings = new Map<string, readonly Element[]>();
    let parameters: Element[] | undefined;
    let hasComma = false;
    let previous: Element | undefined;
    for (this.skipSpaces(); this.peek() !== CLOSERS[opener]; this.skipSpaces()) {
      if (this.peek() === '') throw new QueryError('Unclosed ', opener);
      if (this.eat(',') || this.eat('=')) {
        hasComma = true;
        previous = undefined;
      } else if (this.sees('->') && opener !== '->') {
        if (opener === '') break;
        this.at += 2;
        parameters = generics;
        generics = [];
        previous = undefined;
      } else {
        this.refuseStray(opener, previous);
        previous = this.filteredElement(opener);
        this.skipSpaces();
        if (previous && this.sees('=')) bindings.set(...this.binding(previous, opener));
        else if (previous) generics.push(previous);
      }
    }
    if (!parameters) return { generics, bindings: [...bindings], hasComma };
    if (bindings.size > 0) throw new QueryError('Unexpected ', '=', ' within ', '->');
    const closure: Element = {
      name: '->',
      path: ['->'],
      generics: parameters,
      bindings: [['output', generics]],
    };
    return { generics: [closure], bindings: [], hasComma: false };
  }

  /** Throws unless an element may start here. `previous` is one that no comma has followed yet. */
  private refuseStray(opener: Opener, previous: Element | undefined): void {
    const found = this.peek();
    if ('->])'.includes(found)) {
      if (opener !== '') throw new QueryError('Unexpected ', found, ' after ', opener);
      if ('->'.includes(found)) throw new QueryError('Unexpected ', found, ' (did you mean ', '->', '?)');
      throw new QueryError('Unexpected ', found, ...this.after());
    }
    if (!previous) return;
    if (this.quoted && opener === '')
      throw new QueryError('Cannot have more than one element if you use quotes');
    const afterArguments =
      this.text.slice(0, this.at).trimEnd().endsWith('>') || (opener === '' && previous.generics.length > 0);
    let expected: string[];
    if (opener === '') expected = [',', ', ', ':', ' or ', '->'];
    else if (opener === '->') expected = [',', ' or ', '='];
    else expected = [',', ', ', '=', ', or ', CLOSERS[opener]];
    throw new QueryError(
      'Expected ',
      ...expected,
      ...(afterArguments ? [' after ', '>'] : []),
      ', found ',
      found,
    );
  }

  private binding(key: Element, opener: Opener): [string, Element[]] {
    if (this.brackets === 0) throw new QueryError('Type parameter ', '=', ' must be within generics list');
    const name = bindingKey(key);
    this.at++;
    while (this.eat(' ') || this.eat(','));
    const found = this.peek();
    if (found === '') throw new QueryError('Unclosed ', opener);
    if ('->])='.includes(found)) throw new QueryError('Unexpected ', found, ' after ', '=');
    const value = this.filteredElement(opener);
    if (this.sees('=')) throw new QueryError('Cannot write ', '=', ' twice in a binding');
    return [name, [...(value ? [value] : []), ...argumentsOf(key)]];
  }

  private filteredElement(opener: Opener): Element | undefined {
    const start = this.at;
    if (this.sees('::') && opener !== '') {
      throw new QueryError('Unexpected ', '::', ': paths cannot start with ', '::');
    }
    if (this.seesColon()) throw new QueryError('Expected type filter before ', ':');
    const names = this.names;
    const element = this.element(opener, undefined);
    if (!this.seesColon()) return element;
    const filter = filterName(this.text.slice(start, this.at));
    this.names = names;
    this.at++;
    this.skipSpaces();
    const filtered = this.element(opener, filter);
    if (filtered || this.brackets > 0) return filtered;
    throw new QueryError('Unexpected ', ':', ' (expected path after type filter ', `${filter}:`, ')');
  }

  private element(opener: Opener, filter: string | undefined): Element | undefined {
    if (++this.depth > MAX_QUERY_DEPTH) {
      throw new QueryError(`The query is nested deeper than the limit of ${MAX_QUERY_DEPTH} levels`);
    }
    const first = this.peek();
    let element: Element | undefined;
    if (first === '[' || first === '(') element = this.bracketed(first, filter);
    else if (first === '&' || first === '*') element = this.indirect(first, opener, filter);
    else element = this.named(opener, filter);
    this.depth--;
    return element;
  }

  private bracketed(opener: '[' | '(', filter: string | undefined): Element {
    const name = opener + CLOSERS[opener];
    const { generics, bindings, hasComma } = this.enclosed(opener);
    if (bindings.length > 0) {
      const what = opener === '[' ? 'slice' : 'tuple';
      throw new QueryError('Type parameter ', '=', ` cannot be within ${what} `, name);
    }
    const only = opener === '(' && generics.length === 1 ? generics[0] : undefined;
    if (only?.name === '->') return { ...only, filter };
    if (only && !hasComma && filter === undefined) return only;
    requireFilter(filter, 'primitive', 'primitive ', name);
    this.names++;
    return builtInElement(name, { generics, bindings });
  }

  private indirect(sign: '&' | '*', opener: Opener, filter: string | undefined): Element {
    requireFilter(filter, 'primitive', 'primitive ', sign);
    this.at++;
    this.skipSpaces();
    const generics = this.eatWord('mut') ? [builtInElement('mut', NO_ARGUMENTS, 'keyword')] : [];
    if (sign === '*' && generics.length === 0) this.eatWord('const');
    this.skipSpaces();
    const target = ',=>-])'.includes(this.peek()) ? undefined : this.filteredElement(opener);
    if (target) generics.push(target);
    return builtInElement(sign === '&' ? 'reference' : 'pointer', { generics, bindings: [] });
  }

  private named(opener: Opener, filter: string | undefined): Element | undefined {
    const isQuoted = this.sees('"');
    let name = isQuoted ? this.quotedName() : this.bareName();
    if (name === '' && this.sees('<')) throw new QueryError('Found generics without a path');
    if (name === '') return undefined;
    const isMacro = /[^\s:!]!$/.test(name);
    if (isMacro) {
      requireFilter(filter, 'macro', 'macro ', '!');
      name = name.slice(0, -1);
    }
    const args = this.arguments(opener);
    if (this.quoted && !isQuoted && this.brackets === 0) {
      throw new QueryError('Cannot have more than one element if you use quotes');
    }
    this.names++;
    return namedElement(name, isMacro ? 'macro' : filter, args);
  }

  private arguments(opener: Opener): Arguments {
    if (!this.sees('<') && !this.sees('(')) return NO_ARGUMENTS;
    const isCall = this.sees('(');
    const { generics, bindings } = this.enclosed(isCall ? '(' : '<');
    if (!isCall) return { generics, bindings };
    this.skipSpaces();
    const returns = this.eat('->');
    this.skipSpaces();
    const output = returns ? this.filteredElement(opener) : undefined;
    const others = bindings.filter(([name]) => name !== 'output');
    return { generics, bindings: [...others, ['output', output ? [output] : []]] };
  }

  private enclosed(opener: '<' | '[' | '('): List {
    this.at++;
    this.brackets++;
    const list = this.list(opener);
    this.brackets--;
    this.at++;
    return list;
  }

  private quotedName(): string {
    if (this.brackets > 0) throw new QueryError('Unexpected ', '"', ' in generics');
    if (this.quoted) throw new QueryError('Cannot have more than one literal search element');
    if (this.names > 0) throw new QueryError('Cannot use literal search when there is more than one element');
    this.at++;
    const start = this.at;
    const name = this.bareName();
    if (this.peek() === '') throw new QueryError('Unclosed ', '"');
    if (/[^\s:!]!$/.test(name)) throw new QueryError('Unexpected ', '!', ' in a string element');
    if (!this.sees('"')) throw new QueryError('Unexpected ', this.peek(), ' in a string element');
    if (name === '' || this.at === start) throw new QueryError('Cannot have empty string element');
    this.at++;
    this.quoted = true;
    return name;
  }

  /** Reads a path, whose segments are separated by `::` or spaces, and the spaces after it. */
  private bareName(): string {
    const start = this.at;
    for (let next = this.peek(); next !== ''; next = this.peek()) {
      if (this.eat('::')) continue;
      if (ENDS_NAME.includes(next)) break;
      if (next !== ' ' && next !== '!' && !NAME_CHARACTER.test(next)) {
        throw new QueryError('Unexpected ', next, ...this.after(), ' (not a valid identifier)');
      }
      this.at += next.length;
    }
    const name = this.text.slice(start, this.at).trim();
    refuseMisplacedBang(name);
    return name;
  }

  private after(): string[] {
    const before = [...this.text.slice(0, this.at)].at(-1);
    return before === undefined ? [] : [' after ', before];
  }

  /** The next code point, or `''` at the end. */
  private peek(): string {
    const code = this.text.codePointAt(this.at);
    return code === undefined ? '' : String.fromCodePoint(code);
  }

  private sees(token: string): boolean {
    return this.text.startsWith(token, this.at);
  }

  private seesColon(): boolean {
    return this.sees(':') && !this.sees('::');
  }

  private eat(token: string): boolean {
    const seen = this.sees(token);
    if (seen) this.at += token.length;
    return seen;
  }

  /** `&mutex` is a reference to a mutex. */
  private eatWord(word: string): boolean {
    return !NAME_CHARACTER.test(this.text.charAt(this.at + word.length)) && this.eat(word);
  }

  private skipSpaces(): void {
    while (this.eat(' '));
  }
}

/** `!` is the never type when it is a whole segment, and marks a macro at the very end. */
function refuseMisplacedBang(name: string): void {
  if (name.includes('!!')) throw new QueryError('Cannot have more than one ', '!', ' in an ident');
  if (/![^\s:]/.test(name))
    throw new QueryError('Unexpected ', '!', ': it can only be at the end of an ident');
  if (/[^\s:]![\s:]/.test(name)) throw new QueryError('Cannot have associated items in macros');
}
