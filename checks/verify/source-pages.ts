// Reads Rust source back from a site's source pages, to find the line of a doc comment that contains some text.
import { decodeHTML } from 'entities/decode';
import { FileError } from '../../platform/errors.js';
import { percentDecoded } from '../../platform/paths.js';
import type { Site } from '../site.js';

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
const MAX_DOCS_LINES = 5000;

export class SourcePages {
  private readonly linesByFile = new Map<string, readonly string[]>();
  private readonly codeByFile = new Map<string, string>();
  private readonly declarationDocsByCrate = new Map<string, SourceLine[]>();

  constructor(private readonly site: Site) {}

  textAt({ file, line }: SourceLine): string {
    return this.linesOf(file)[line - 1] ?? '';
  }

  /** Looks in the comments and attributes above the item at `item`, or above its field or variant `fieldName`. */
  findInOuterDocs(item: SourceLine, written: string, fieldName?: string): SourceLine | undefined {
    const lines = this.outerDocs(fieldName === undefined ? item : this.fieldOf(item, fieldName));
    return (
      lines.find((line) => mentions(this.textAt(line), written)) ??
      lines.find((line) => /#\[.*include_str!/.test(this.textAt(line)))
    );
  }

  /** Looks in the rest of the file, for inner docs and for docs that a macro writes. Lines below `item` come first. */
  findInFile({ file, line }: SourceLine, written: string): SourceLine | undefined {
    const lines = this.linesOf(file);
    const isMatch = (text: string): boolean => mentions(text, written);
    const inner = lines.findIndex(
      (text, at) => at >= line - 1 && /^\s*(?:\/[/*]!|#!)/.test(text) && isMatch(text),
    );
    const included = lines.findIndex((text, at) => at >= line - 1 && /^\s*#!\[.*include_str!/.test(text));
    const above = lines.findLastIndex((text, at) => at < line && isMatch(text));
    const index = [inner, included, above, lines.findIndex(isMatch)].find((at) => at >= 0);
    return index === undefined ? undefined : { file, line: index + 1 };
  }

  findInCrate(crate: string, written: string): SourceLine | undefined {
    for (const file of this.filesOf(crate)) {
      const index = this.linesOf(file).findIndex((text) => mentions(text, written));
      if (index >= 0) return { file, line: index + 1 };
    }
    return undefined;
  }

  /** Looks in the docs of the crate's re-exports and `mod name;` declarations. */
  findOnDeclaration(crate: string, written: string): SourceLine | undefined {
    let docs = this.declarationDocsByCrate.get(crate);
    if (docs === undefined) {
      docs = this.filesOf(crate).flatMap((file) => this.declarationDocs(file));
      this.declarationDocsByCrate.set(crate, docs);
    }
    return docs.find((line) => mentions(this.textAt(line), written));
  }

  /** The file without its comment lines. */
  codeOf(file: string): string {
    let code = this.codeByFile.get(file);
    if (code === undefined) {
      code = this.linesOf(file)
        .filter((text) => !/^\s*\/\//.test(text))
        .join('\n');
      this.codeByFile.set(file, code);
    }
    return code;
  }

  declaresModule(crate: string, name: string): boolean {
    const declaration = new RegExp(`\\bmod\\s+${name}\\b`);
    return this.filesOf(crate).some((file) => declaration.test(this.codeOf(file)));
  }

  private filesOf(crate: string): string[] {
    const pages = this.site
      .files()
      .filter((path) => path.startsWith(`src/${crate}/`) && path.endsWith('.html'));
    return pages.map((page) => page.slice('src/'.length, -'.html'.length));
  }

  private declarationDocs(file: string): SourceLine[] {
    return this.linesOf(file)
      .flatMap((text, index) => (DECLARATION.test(text) ? this.outerDocs({ file, line: index + 1 }) : []))
      .filter((line) => COMMENT_OR_ATTRIBUTE.test(this.textAt(line)));
  }

  /** The lines from the end of the previous item down to the item's own first line. */
  private outerDocs({ file, line }: SourceLine): SourceLine[] {
    const lines = this.linesOf(file);
    let first = line;
    const isDocs = (text: string | undefined): boolean =>
      text !== undefined && !END_OF_CODE.test(text) && !/^\s*(?:\/\/!|#!)/.test(text);
    while (line - first < MAX_DOCS_LINES && isDocs(lines[first - 2])) first--;
    return Array.from({ length: line - first + 1 }, (_, nth) => ({ file, line: first + nth }));
  }

  private fieldOf(item: SourceLine, name: string): SourceLine {
    const index = this.linesOf(item.file).findIndex(
      (text, at) =>
        at >= item.line &&
        !COMMENT_OR_ATTRIBUTE.test(text) &&
        /^\s*(?:pub\S*\s+)?(?:r#)?([^\s:,({=]+)/.exec(text)?.[1] === name,
    );
    return index < 0 ? item : { file: item.file, line: index + 1 };
  }

  private linesOf(file: string): readonly string[] {
    let lines = this.linesByFile.get(file);
    if (lines === undefined) this.linesByFile.set(file, (lines = this.read(`src/${file}.html`)));
    return lines;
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

/** Whether a line of Markdown contains `written`, which is a URL, an id, a tag or a link in brackets. */
export function mentions(line: string, written: string): boolean {
  // A tag may have attributes and any letter case, and Markdown percent-encodes a URL.
  if (/^<.*>$/s.test(written)) return containsWhole(line.toLowerCase(), written.slice(0, -1));
  if (/^\[.*\]$/s.test(written)) return line.replaceAll('\\]', ']').includes(written);
  return containsWhole(line, written) || containsWhole(line, percentDecoded(written));
}

/** `a.html` is not found in `data.html` or `dir/a.html`. */
function containsWhole(line: string, text: string): boolean {
  if (text === '') return false;
  for (let at = line.indexOf(text); at >= 0; at = line.indexOf(text, at + 1)) {
    const continuesBefore = !text.startsWith('<') && /[\w./-]/.test(line[at - 1] ?? '');
    if (!continuesBefore && !/[\w/-]/.test(line[at + text.length] ?? '')) return true;
  }
  return false;
}
