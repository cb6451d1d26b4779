// Fills a rule's template with what its matcher captured.
import { type Span, ParseError } from '../syntax/source-file.js';
import { makeGroup, makeToken, type TokenTree } from '../syntax/tokens.js';
import type { Capture } from './matching.js';
import { identifierPart, type Piece, type Repetition, type Variable } from './template.js';

/** How many tokens one call may expand to. */
const EXPANSION_SIZE_LIMIT = 2_000_000;

export function transcribe(
  template: readonly Piece[],
  captures: readonly Capture[],
  call: Span,
): TokenTree[] {
  return new Transcriber(captures, call).fill(template, []);
}

class Transcriber {
  /** The repetitions being written, outermost first. */
  private readonly rounds: { index: number; length: number }[] = [];
  private size = 0;

  constructor(
    private readonly captures: readonly Capture[],
    private readonly call: Span,
  ) {}

  fill(pieces: readonly Piece[], output: TokenTree[]): TokenTree[] {
    for (const piece of pieces) {
      if (piece.kind === 'repetition') this.repeat(piece, output);
      else if (piece.kind === 'group')
        output.push(makeGroup(piece.group.text, this.fill(piece.pieces, []), piece.group));
      else this.emit(this.single(piece), output);
    }
    return output;
  }

  private single(piece: Exclude<Piece, { kind: 'repetition' | 'group' }>): TokenTree {
    switch (piece.kind) {
      case 'tree':
        return piece.tree;
      case 'variable': {
        const tree = this.treeOf(piece);
        return piece.respansPub && tree.text === 'pub' ? makeToken('ident', 'pub', piece.at) : tree;
      }
      case 'count': {
        const capture = this.captureOf(piece.of.slot);
        return makeToken('literal', String(countAt(capture, levelsOf(capture) - piece.depth)), piece.at);
      }
      case 'index':
      case 'len': {
        const round = this.rounds.at(-1 - piece.depth);
        if (!round) throw new ParseError(piece.at, `\`${piece.kind}()\` is not inside that many repetitions`);
        return makeToken('literal', String(piece.kind === 'len' ? round.length : round.index), piece.at);
      }
      case 'concat': {
        const parts = piece.parts.map((part) =>
          typeof part === 'string' ? part : identifierPart(this.treeOf(part)),
        );
        const name = parts.join('');
        this.grow(name.length);
        return makeToken('ident', name, piece.at);
      }
    }
  }

  private emit(tree: TokenTree, output: TokenTree[]): void {
    this.grow(tree.kind === 'group' ? tree.size : 1);
    output.push(tree);
  }

  private grow(size: number): void {
    this.size += size;
    if (this.size > EXPANSION_SIZE_LIMIT) {
      throw new ParseError(
        this.call,
        `this call expands to more than the limit of ${EXPANSION_SIZE_LIMIT} tokens`,
      );
    }
  }

  private repeat(piece: Repetition, output: TokenTree[]): void {
    const round = { index: 0, length: this.lengthOf(piece) };
    this.grow(round.length >> 2);
    this.rounds.push(round);
    for (; round.index < round.length; round.index++) {
      if (round.index > 0 && piece.separator) this.emit(piece.separator, output);
      this.fill(piece.pieces, output);
    }
    this.rounds.pop();
  }

  private lengthOf(piece: Repetition): number {
    let length: number | undefined;
    for (const slot of piece.slots) {
      const capture = this.captureOf(slot);
      if (!Array.isArray(capture)) continue;
      if (length !== undefined && length !== capture.length) {
        throw new ParseError(
          piece.at,
          `one metavariable here repeats ${length} times, and another ${capture.length}`,
        );
      }
      length = capture.length;
    }
    if (length === undefined) throw new ParseError(piece.at, 'no metavariable repeats at this depth');
    return length;
  }

  private captureOf(slot: number): Capture {
    let capture = this.captures[slot] ?? [];
    for (let depth = 0, round; (round = this.rounds[depth]) && Array.isArray(capture); depth++)
      capture = capture[round.index] ?? [];
    return capture;
  }

  private treeOf(variable: Variable): TokenTree {
    const capture = this.captureOf(variable.slot);
    if (!Array.isArray(capture)) return capture;
    throw new ParseError(variable.at, `\`$${variable.at.text}\` is still repeating at this depth`);
  }
}

function levelsOf(capture: Capture): number {
  return Array.isArray(capture) ? 1 + capture.reduce((most, inner) => Math.max(most, levelsOf(inner)), 0) : 0;
}

function countAt(capture: Capture, level: number): number {
  if (level <= 0 || !Array.isArray(capture)) return 1;
  return capture.reduce((sum, inner) => sum + countAt(inner, level - 1), 0);
}
