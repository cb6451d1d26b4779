// Finds an item in one of std's long files without parsing the rest. rustfmt has laid those out, so a blank line and
// then text in the first column starts a paragraph that can be parsed alone.
import { existsSync, readFileSync } from 'node:fs';
import { append } from '../../../platform/grouping.js';
import { fileError } from '../../../platform/errors.js';
import type * as ast from '../../frontend/syntax/ast.js';
import { parseFile } from '../../frontend/syntax/index.js';
import { SourceFile } from '../../frontend/syntax/source-file.js';

const PARAGRAPH_START = /\n\r?\n(?=\S)/g;
/** The first line of an impl, or of any other item as far as its name. */
const HEADER =
  /^[\w ()"]*?\b(?:impl\b.*|(?:trait|struct|enum|union|type|fn|const|static|macro|macro_rules!) (?!(?:unsafe )?impl\b)[\w ]+)/gm;

export class SkimmedFile {
  /** One character a byte, since only the paragraphs that are wanted need decoding. */
  private readonly bytes: string;
  private readonly starts: readonly number[];
  /** From each word of a header to the paragraphs that have it, in order. */
  private readonly paragraphsByWord = new Map<string, number[]>();
  private readonly parsed = new Map<number, readonly ast.Item[]>();

  /** Another release's source may lack the file, which then has no items. */
  constructor(private readonly path: string) {
    try {
      this.bytes = existsSync(path) ? readFileSync(path, 'latin1') : '';
    } catch (error) {
      throw fileError(path, 'read', error);
    }
    this.starts = [0, ...Array.from(this.bytes.matchAll(PARAGRAPH_START), ({ index }) => index + 1)];
    let paragraph = 0;
    for (const { 0: header, index } of this.bytes.matchAll(HEADER)) {
      while ((this.starts[paragraph + 1] ?? Infinity) <= index) paragraph++;
      for (const word of header.split(/\W+/)) append(this.paragraphsByWord, word, paragraph);
    }
  }

  /** The items, those of inline modules too, of each paragraph that declares `name` or has it in an impl's header. */
  itemsNear(name: string): ast.Item[] {
    return [...new Set(this.paragraphsByWord.get(name))].flatMap((paragraph) => this.itemsOf(paragraph));
  }

  private itemsOf(paragraph: number): readonly ast.Item[] {
    let items = this.parsed.get(paragraph);
    if (!items) {
      const text = Buffer.from(
        this.bytes.slice(this.starts[paragraph], this.starts[paragraph + 1]),
        'latin1',
      );
      items = parseFile(new SourceFile(this.path, text.toString(), 2024, true), []).items.flatMap(
        withoutModules,
      );
      this.parsed.set(paragraph, items);
    }
    return items;
  }
}

function withoutModules(item: ast.Item): ast.Item[] {
  return item.kind === 'mod' ? (item.items ?? []).flatMap(withoutModules) : [item];
}
