// Maps an offset in a page to the item documented there, and to its source line.
import { percentDecoded } from '../../platform/paths.js';
import type { Problem } from './problem.js';

const ITEM_PAGE = /^(?!src\/)(.+)\/(?:index|[a-z]+\.([^/]+))\.html$/;
const MEMBER_HEADING = /^<(?:section|span) id="[a-z]+\.([^"-]+)/;
const SOURCE_LINK = /<a class="src[^"]*" href="(?:\.\.\/)*src\/([^"#]+)\.html#(\d+)/;
/** A heading's source link comes before its signature, so it is near. */
const SOURCE_LINK_DISTANCE = 400;

export function provenanceAt(path: string, text: string, offset: number): Pick<Problem, 'item' | 'source'> {
  const [, folder, name] = ITEM_PAGE.exec(path) ?? [];
  const content = text.indexOf('id="main-content"');
  if (folder === undefined || content < 0 || offset < content) return {};
  const heading = Math.max(
    text.lastIndexOf('<section id="', offset),
    text.lastIndexOf('<span id="structfield.', offset),
  );
  const nearby = heading > content ? text.slice(heading, heading + SOURCE_LINK_DISTANCE) : '';
  const item = [...folder.split('/'), name, MEMBER_HEADING.exec(nearby)?.[1]].filter(Boolean).join('::');
  const [, file, line] =
    SOURCE_LINK.exec(nearby) ??
    SOURCE_LINK.exec(text.slice(content, content + 10 * SOURCE_LINK_DISTANCE)) ??
    [];
  return file === undefined ? { item } : { item, source: `${percentDecoded(file)}:${line}` };
}
