// Compiles a regex in Python's dialect, which fixtures use, to a JavaScript one with the same meaning.
import { messageOf } from '../../platform/errors.js';
import { InvalidDirective } from '../fixture/directive.js';
import { quoted, SPACE_CLASS } from '../text.js';

const WORD_CLASS = '\\p{L}\\p{N}_';
const CLASSES: Readonly<Record<string, string>> = { w: WORD_CLASS, d: '\\p{Nd}', s: SPACE_CLASS };
const ASCII_CLASSES: Readonly<Record<string, string>> = { w: '\\w', d: '\\d', s: '\\t-\\r ' };
const CONTROLS: Readonly<Record<string, string>> = { a: '\x07', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const START = '(?<![^])';
const END = '(?![^])';

/** Throws an error that names the fault. `flags` are JavaScript's, such as `g`. */
export function compilePythonRegex(pattern: string, flags = ''): RegExp {
  try {
    const translator = new Translator(pattern);
    const source = translator.translate();
    return new RegExp(source, `u${translator.ignoreCase ? 'i' : ''}${flags}`);
  } catch (error) {
    const reason = messageOf(error).replace(/^Invalid regular expression: [^]*: /, '');
    const advice = 'put a backslash before a character that is meant literally';
    throw new InvalidDirective(
      `the regex ${quoted(pattern)} is invalid: ${reason.replace(/^./, (c) => c.toLowerCase())}; ${advice}`,
    );
  }
}

class Translator {
  ignoreCase = false;
  private at = 0;
  private flags = '';
  private readonly outerFlags: string[] = [];

  constructor(private readonly pattern: string) {}

  translate(): string {
    for (let global; (global = this.take(/\(\?([aimsux]+)\)/y));) this.flags += global[1];
    this.ignoreCase = this.flags.includes('i');
    let source = '';
    while (this.at < this.pattern.length) source += this.next();
    return source;
  }

  private next(): string {
    if (this.flags.includes('x') && this.take(/\s+|#.*/y)) return '';
    const repeat = this.take(/\{(?:(\d+)|(\d*),(\d*))\}/y);
    if (repeat) return repeat[1] === undefined ? `{${repeat[2] || 0},${repeat[3]}}` : repeat[0];
    if (this.take(/[*+?]\+|\(\?[>(]/y)) {
      throw new Error('possessive repeats, atomic groups and conditions are not supported');
    }
    const char = this.nextChar();
    switch (char) {
      case '\\':
        return this.escape();
      case '[':
        return this.characterClass();
      case '(':
        return this.group();
      case ')':
        this.flags = this.outerFlags.pop() ?? this.flags;
        return char;
      case '.':
        return this.flags.includes('s') ? '[^]' : '[^\\n]';
      case '^':
        return this.flags.includes('m') ? '(?<![^\\n])' : START;
      case '$':
        return this.flags.includes('m') ? '(?![^\\n])' : `(?=\\n?${END})`;
      default:
        return '*+?|'.includes(char) ? char : literal(char);
    }
  }

  private group(): string {
    if (this.take(/\?#[^)]*\)/y)) return '';
    const reference = this.take(/\?P=(\w+)\)/y);
    if (reference) return `\\k<${reference[1]}>`;
    this.outerFlags.push(this.flags);
    const scoped = this.take(/\?([aimsux]*)(?:-([imsx]+))?:/y);
    if (!scoped) return `(${this.take(/\?(?:P?<\w+>|<?[=!])/y)?.[0].replace('?P', '?') ?? ''}`;
    this.flags = [...(this.flags + scoped[1])].filter((flag) => !scoped[2]?.includes(flag)).join('');
    if (this.flags.includes('i') !== this.ignoreCase)
      throw new Error('(?i) can only apply to the whole regex');
    return '(?:';
  }

  private escape(): string {
    const named = this.namedClass();
    if (named) return `[${named.negated ? '^' : ''}${named.members}]`;
    const word = `[${this.classes().w}]`;
    if (this.take(/b/y)) return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
    if (this.take(/B/y)) return `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word}))`;
    if (this.take(/A/y)) return START;
    if (this.take(/[Zz]/y)) return END;
    const reference = this.take(/(?![0-7]{3})[1-9]\d?/y);
    return reference ? `(?:\\${reference[0]})` : literal(this.escapedChar());
  }

  private characterClass(): string {
    const negated = this.take(/\^/y) !== null;
    const start = this.at;
    let members = '';
    const complements: string[] = [];
    while (this.at === start || !this.take(/\]/y)) {
      if (this.at >= this.pattern.length) throw new Error('a [ is never closed');
      const named = this.take(/\\(?=[wds])/iy) && this.namedClass();
      if (named?.negated) complements.push(`[^${named.members}]`);
      else if (named) members += named.members;
      else members += this.classChar() + (this.take(/-(?=[^\]])/y) ? `-${this.classChar()}` : '');
    }
    if (complements.length === 0) return `[${negated ? '^' : ''}${members}]`;
    const union = [`[${members}]`, ...complements].join('|');
    return negated ? `(?:(?!${union})[^])` : `(?:${union})`;
  }

  private classChar(): string {
    if (this.take(/\\b/y)) return literal('\b');
    return literal(this.take(/\\/y) ? this.escapedChar() : this.nextChar());
  }

  private namedClass(): { members: string; negated: boolean } | undefined {
    const letter = this.take(/[wds]/iy)?.[0];
    if (!letter) return undefined;
    return { members: this.classes()[letter.toLowerCase()] ?? '', negated: letter < 'a' };
  }

  private escapedChar(): string {
    const hex = this.take(/x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y);
    if (hex) return String.fromCodePoint(parseInt(hex[0].slice(1), 16));
    const octal = this.take(/[0-7]{1,3}/y);
    if (octal) return String.fromCodePoint(parseInt(octal[0], 8));
    const char = this.nextChar();
    if (!/[a-zA-Z\d]/.test(char)) return char;
    const control = CONTROLS[char];
    if (control === undefined) throw new Error(`\\${char} is not an escape`);
    return control;
  }

  private classes(): Readonly<Record<string, string>> {
    return this.flags.includes('a') ? ASCII_CLASSES : CLASSES;
  }

  private nextChar(): string {
    const char = this.take(/[^]/uy)?.[0];
    if (char === undefined) throw new Error('it ends too early');
    return char;
  }

  private take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    const match = sticky.exec(this.pattern);
    if (match) this.at += match[0].length;
    return match;
  }
}

function literal(char: string): string {
  return /\w/.test(char) ? char : `\\u{${char.codePointAt(0)?.toString(16)}}`;
}
