// Writes a directive for a text in a JSON file. In rustdoc's JSON it selects the item by name, because ids change.
import { quoteWord } from '../../platform/shell-words.js';
import { ExplainedError } from '../html/pages.js';
import { formatLocation, pathLiteral } from '../../platform/json-location.js';
import { nearest } from '../nearest.js';
import { quoted } from '../text.js';
import { type Json, type Node, parseJsonPath, select } from './json-path.js';
import { ownMember, preview } from './values.js';

/** `file` is left out of the directive when it is undefined. Throws an `ExplainedError` when no value has the text. */
export function suggestJsonDirective(file: string | undefined, document: Json, text: string): string {
  if (text === '') throw new Error('give the text to look for');
  const scalars = select(parseJsonPath('$..*'), document).matches.filter(
    ({ value }) => typeof value !== 'object',
  );
  const textOf = ({ value }: Node): string => (typeof value === 'string' ? value : JSON.stringify(value));
  const found = scalars.filter((node) => textOf(node).includes(text));
  const rank = (node: Node): number =>
    2 * Number(node.location[0] === 'index') + Number(textOf(node) === text);
  const [best] = found.sort((a, b) => rank(b) - rank(a));
  if (!best) {
    const [closest] = nearest(text, [...new Set(scalars.map(textOf))], String, 1);
    throw new ExplainedError(
      `no value contains ${quoted(text)}`,
      closest === undefined ? '' : `The closest value is ${preview(closest)}.`,
    );
  }
  const path = stablePath(best);
  const name = select(parseJsonPath(path), document).matches.length === 1 ? 'is' : 'has';
  const args = [...(file === undefined ? [] : [file]), path, JSON.stringify(best.value)];
  return `//@ ${name} ${args.map(quoteWord).join(' ')}`;
}

function stablePath({ location, root }: Node): string {
  const [table = '', id = '', ...rest] = location;
  if (ownMember(root, 'format_version') === undefined || !/^\d+$/.test(String(id)))
    return formatLocation(location);
  const name = ownMember(ownMember(ownMember(root, String(table)), String(id)), 'name');
  const entry = typeof name === 'string' ? `[?(@.name==${pathLiteral(name)})]` : '[*]';
  return formatLocation(rest, formatLocation([table]) + entry);
}
