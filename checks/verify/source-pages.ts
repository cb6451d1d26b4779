// Reads Rust source back from a site's source pages, to find the line of a doc comment that contains some text.
import { decodeHTML } from 'entities/decode';
import { FileError } from '../../platform/errors.js';
import { groupBy } from '../../platform/grouping.js';
import { cached, lazy } from '../../platform/lazy.js';
import type { Site } from '../site.js';
import { codeNames } from './code-names.js';
import { countBelow, SourceText } from './source-text.js';

export interface SourceLine {
  /** As the site names it below `src/`, such as `shapes/lib.rs`. */
  readonly file: string;
  readonly line: number;
}

const LINE_NUMBER = /<a [^>]*data-nosnippet[^>]*>\d+<\/a>/g;
/** The last line of an item, a field or a variant, or the line that opens a block. */
const END_OF_CODE = /^\s*(?!\/\/|\/\*|\*|#)\S.*[;{},]\s*$|^\s*[{}]\s*$/;
const COMMENT_OR_ATTRIBUTE = /^\s*(?:\/\/|\/\*|\*|#)/;
/** Docs on these lines are shown on the page of an item that is defined in another file or crate. */
const DECLARATION = /^\s*(?:#\[.*\]\s*)?pub(?:\([^)]*\))?\s+(?:use\b|extern\s+crate\b|mod\s+\S+\s*;)/;
const INNER_DOCS = /^\s*(?:\/[/*]!|#!)/;
const OUTER_INCLUDE = /#\[.*include_str!/;
const INNER_INCLUDE = /^\s*#!\[.*include_str!/;
const FIELD_NAME = /^\s*(?:pub\S*\s+)?(?:r#)?([^\s:,({=]+)/;
const MAX_DOCS_LINES = 5000;

/** Lines that were picked from the files of a crate. `places` says where each line of `text` is from. */
interface Excerpt {
  readonly text: SourceText;
  readonly places: readonly SourceLine[];
}

export class SourcePages {
  private readonly textOf = cached((file: string) => new SourceText(this.read(`src/${file}.html`)));

  readonly namesOf = cached((file: string) => codeNames(this.textOf(file).lines));

  private readonly filesByCrate = lazy(() => {
    const pages = this.site.files().filter((path) => path.startsWith('src/') && path.endsWith('.html'));
    const files = pages.map((page) => page.slice('src/'.length, -'.html'.length));
    return groupBy(files, (file) => file.slice(0, file.indexOf('/') + 1));
  });

  private readonly modulesOf = cached(
    (crate: string) => new Set(this.filesOf(crate).flatMap((file) => [...this.namesOf(file).modules])),
  );

  private readonly allLinesOf = cached((crate: string) =>
    this.excerpt(crate, (file) => [...this.textOf(file).lines.keys()]),
  );

  private readonly declarationDocsOf = cached((crate: string) =>
    this.excerpt(crate, (file) => this.declarationDocs(file)),
  );

  /** For each name, the indices of the lines that could declare a field or a variant of that name. */
  private readonly fieldsOf = cached((file: string) => {
    const { lines } = this.textOf(file);
    return groupBy(lines.keys(), (index) => {
      const text = lines[index] ?? '';
      return COMMENT_OR_ATTRIBUTE.test(text) ? undefined : FIELD_NAME.exec(text)?.[1];
    });
  });

  /** For each line, the index of the first of the comments and attributes above it, or else its own. */
  private readonly docsStartsOf = cached((file: string) => {
    let start = 0;
    return this.textOf(file).lines.map((text, index) => {
      const own = Math.max(start, index - MAX_DOCS_LINES);
      if (END_OF_CODE.test(text) || /^\s*(?:\/\/!|#!)/.test(text)) start = index + 1;
      return own;
    });
  });

  constructor(private readonly site: Site) {}

  textAt({ file, line }: SourceLine): string {
    return this.textOf(file).lines[line - 1] ?? '';
  }

  /** Looks in the comments and attributes above the item at `item`, or above its field or variant `fieldName`. */
  findInOuterDocs({ file, line }: SourceLine, written: string, fieldName?: string): SourceLine | undefined {
    const text = this.textOf(file);
    const field =
      fieldName === undefined ? undefined : firstFrom(this.fieldsOf(file).get(fieldName) ?? [], line);
    const last = field ?? line - 1;
    const inDocs = (indices: readonly number[]): number | undefined => {
      const index = firstFrom(indices, this.docsStartsOf(file)[last] ?? last);
      return index !== undefined && index <= last ? index : undefined;
    };
    return placeOf(file, inDocs(text.mentioning(written)) ?? inDocs(text.matching(OUTER_INCLUDE)));
  }

  /** Looks in the rest of the file, for inner docs and for docs that a macro writes. Lines below `item` come first. */
  findInFile({ file, line }: SourceLine, written: string): SourceLine | undefined {
    const text = this.textOf(file);
    const found = text.mentioning(written);
    for (let nth = countBelow(found, line - 1); nth < found.length; nth++) {
      if (INNER_DOCS.test(text.lines[found[nth] ?? -1] ?? '')) return placeOf(file, found[nth]);
    }
    const included = firstFrom(text.matching(INNER_INCLUDE), line - 1);
    return placeOf(file, included ?? found[countBelow(found, line) - 1] ?? found[0]);
  }

  findInCrate(crate: string, written: string): SourceLine | undefined {
    return firstMention(this.allLinesOf(crate), written);
  }

  /** Looks in the docs of the crate's re-exports and `mod name;` declarations. */
  findOnDeclaration(crate: string, written: string): SourceLine | undefined {
    return firstMention(this.declarationDocsOf(crate), written);
  }

  declaresModule(crate: string, name: string): boolean {
    return this.modulesOf(crate).has(name);
  }

  private filesOf(crate: string): readonly string[] {
    return this.filesByCrate().get(`${crate}/`) ?? [];
  }

  private excerpt(crate: string, indicesIn: (file: string) => number[]): Excerpt {
    const places = this.filesOf(crate).flatMap((file) =>
      indicesIn(file).map((index) => ({ file, line: index + 1 })),
    );
    return { places, text: new SourceText(places.map((place) => this.textAt(place))) };
  }

  private declarationDocs(file: string): number[] {
    const text = this.textOf(file);
    const withDocs = text.matching(DECLARATION).flatMap((last) => {
      const first = this.docsStartsOf(file)[last] ?? last;
      return Array.from({ length: last - first + 1 }, (_, nth) => first + nth);
    });
    return withDocs.filter((index) => COMMENT_OR_ATTRIBUTE.test(text.lines[index] ?? ''));
  }

  /** A page that is missing or unreadable has no lines. It is reported as a problem of its own. */
  private read(page: string): string[] {
    try {
      const html = this.site.text(page);
      const start = html.indexOf('<pre class="rust');
      if (start < 0) return [];
      const code = html.slice(start, html.lastIndexOf('</pre>')).replace(LINE_NUMBER, '');
      return decodeHTML(code.replace(/<[^<>]*>/g, '')).split('\n');
    } catch (error) {
      if (error instanceof FileError) return [];
      throw error;
    }
  }
}

function firstFrom(indices: readonly number[], start: number): number | undefined {
  return indices[countBelow(indices, start)];
}

function firstMention({ text, places }: Excerpt, written: string): SourceLine | undefined {
  return places[text.mentioning(written)[0] ?? -1];
}

function placeOf(file: string, index: number | undefined): SourceLine | undefined {
  return index === undefined ? undefined : { file, line: index + 1 };
}
