// Applies an edit of one doc comment to a library that is already lowered, in place of reading the crate again.
import type { DocFragment } from '../../model/attributes.js';
import { cloneItem, type Item, walkItems } from '../../model/items.js';
import type { Library } from '../../model/library.js';
import type { MovablePlace, SourceUses } from '../resolve/source-uses.js';
import type { SourceFile } from '../syntax/source-file.js';
import { sourceContextOf } from './context.js';

/** A doc comment's indentation and marker. Four slashes start a plain comment, and a carriage return is an error. */
const DOC_PREFIX = /^[ \t]*\/\/(?:!|\/(?!\/))(?=[^\r]*$)/;
const MARKER_LENGTH = '///'.length;

/** A whole run of `///` or `//!` lines with the same indentation, and what it became. */
interface EditedComment {
  /** Lines count from 1, in the text before the edit. */
  readonly firstLine: number;
  readonly lastLine: number;
  readonly prefix: string;
  readonly oldLines: readonly string[];
  readonly newLines: readonly string[];
}

/**
 * Makes `library` what it would be if the file at the path that `isEdited` accepts had this text. Returns false, and
 * changes nothing, unless the edit is within one doc comment on which only docs and line numbers can depend.
 */
export function editComment(library: Library, isEdited: (path: string) => boolean, text: string): boolean {
  const context = sourceContextOf(library);
  const uses = context?.tree.files.uses;
  if (!context || !uses) return false;
  const { files } = context.tree;
  const [file, sameFileByAnotherPath] = files.all().filter(({ path }) => isEdited(path));
  if (!file || sameFileByAnotherPath) return false;
  const comment = editedComment(files.textOf(file), text);
  if (!comment || affectsMoreThanDocs(comment, file, uses)) return false;

  if ([...context.tree.source.externs.keys()].some((crate) => changesMentions(comment, crate))) return false;

  const name = files.nameOf(file);
  const isInComment = ({ start }: DocFragment): boolean =>
    start?.crate === library.key && start.file === name && holdsLine(comment, start.line);
  const owners = context
    .loweredItems()
    .filter((item) => docsWithin(item).some((docs) => docs.some(isInComment)));
  const lists = owners.flatMap(docsWithin).map((docs) => docs.filter(isInComment));
  if (owners.length === 0 || !lists.every((list) => list.length === 0 || isWhole(list, comment)))
    return false;

  const edited: MovablePlace[] = [];
  for (const owner of owners) {
    // Later stages cache copies of an item by its identity. They copy no import, which bindings hold on to.
    const item = owner.kind === 'import' || owner.kind === 'externcrate' ? owner : cloneItem(owner);
    walkItems(item, (each) => {
      const at = each.docs.findIndex(isInComment);
      const first = each.docs[at];
      if (!first) return;
      const fragments = fragmentsOf(comment, first);
      each.docs = each.docs.toSpliced(at, lineCount(comment), ...fragments);
      for (const { start } of fragments) if (start) edited.push(start);
    });
    context.replace(item);
  }
  uses.moveLines(file, comment.lastLine, comment.newLines.length - lineCount(comment), edited);
  uses.editedTexts.set(file, text);
  return true;
}

/** False when something was lowered after an edit from the text before it. The crate must then be read again. */
export function areEditsExact(library: Library): boolean {
  return sourceContextOf(library)?.tree.files.uses?.usedOutdatedSyntax === false;
}

function editedComment(oldText: string, newText: string): EditedComment | undefined {
  const [before, after] = [oldText.split('\n'), newText.split('\n')];
  const shorter = Math.min(before.length, after.length);
  let [sameAtStart, sameAtEnd] = [0, 0];
  while (sameAtStart < shorter && before[sameAtStart] === after[sameAtStart]) sameAtStart++;
  while (sameAtStart + sameAtEnd < shorter && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd))
    sameAtEnd++;

  const prefixOf = (line = ''): string | undefined => DOC_PREFIX.exec(line)?.[0];
  const prefix = prefixOf((after.length >= before.length ? after : before)[sameAtStart]);
  if (prefix === undefined) return undefined;
  while (prefixOf(before[sameAtStart - 1]) === prefix) sameAtStart--;
  while (sameAtEnd > 0 && prefixOf(before.at(-sameAtEnd)) === prefix) sameAtEnd--;
  const oldLines = before.slice(sameAtStart, before.length - sameAtEnd);
  const newLines = after.slice(sameAtStart, after.length - sameAtEnd);
  const isComment = (lines: string[]): boolean =>
    lines.length > 0 && lines.every((it) => prefixOf(it) === prefix);
  if (!isComment(oldLines) || !isComment(newLines)) return undefined;
  return { firstLine: sameAtStart + 1, lastLine: sameAtStart + oldLines.length, prefix, oldLines, newLines };
}

function affectsMoreThanDocs(comment: EditedComment, file: SourceFile, uses: SourceUses): boolean {
  const isInspected = (uses.inspected.get(file) ?? []).some(
    ({ line, endLine }) => line <= comment.lastLine && endLine >= comment.firstLine,
  );
  // A span may start with the comment, as that of a module's file does.
  const cutsComment = ({ line, endLine }: MovablePlace): boolean =>
    endLine !== undefined &&
    (holdsLine(comment, endLine) || (line > comment.firstLine && holdsLine(comment, line)));
  return uses.quotesLayout || isInspected || (uses.places.get(file) ?? []).some(cutsComment);
}

/** A dependency is linked only when the source names it, which a link in a comment may do. */
function changesMentions({ oldLines, newLines }: EditedComment, crate: string): boolean {
  const upToLastMention = new RegExp(`.*\\b${crate}\\b.?`, 'g');
  const mentionsIn = (lines: readonly string[]): string =>
    lines.join('\n').match(upToLastMention)?.join('\n') ?? '';
  return mentionsIn(oldLines) !== mentionsIn(newLines);
}

function docsWithin(item: Item): (readonly DocFragment[])[] {
  const lists: (readonly DocFragment[])[] = [];
  walkItems(item, ({ docs }) => void lists.push(docs));
  return lists;
}

/** Whether the fragments are the comment's lines, each once, and so not text in a string or in a block comment. */
function isWhole(fragments: readonly DocFragment[], comment: EditedComment): boolean {
  const isLine = ({ start, style }: DocFragment, index: number): boolean =>
    start?.line === comment.firstLine + index &&
    start.column <= comment.prefix.length + 1 &&
    (style === 'line' || style === 'attribute');
  return fragments.length === lineCount(comment) && fragments.every(isLine);
}

/** As `lowerAnnotations` makes them. A comment that was passed to a macro has become a `doc` attribute. */
function fragmentsOf({ newLines, prefix, firstLine }: EditedComment, first: DocFragment): DocFragment[] {
  const indent = prefix.length - MARKER_LENGTH;
  return newLines.map((line, index) => {
    const text = line.slice(prefix.length);
    const offset = first.style === 'line' ? MARKER_LENGTH : line.slice(indent).indexOf(text);
    const start = first.start && { ...first.start, line: firstLine + index, column: indent + offset + 1 };
    return { ...first, text, start, verbatim: offset > 0 };
  });
}

function holdsLine({ firstLine, lastLine }: EditedComment, line: number): boolean {
  return firstLine <= line && line <= lastLine;
}

function lineCount({ firstLine, lastLine }: EditedComment): number {
  return lastLine - firstLine + 1;
}
