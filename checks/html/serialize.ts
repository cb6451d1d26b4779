// Writes a tree back as text that is both HTML and XML.
import { type Element, VOID_TAGS } from './tree.js';

export function serialize(node: Element | string): string {
  if (typeof node === 'string') return escape(node, /[&<>\u00a0\r]/g);
  if (VOID_TAGS.has(node.tag)) return `${startTag(node).slice(0, -1)} />`;
  return `${startTag(node)}${node.children.map(serialize).join('')}</${node.tag}>`;
}

export function startTag({ tag, attributes }: Element): string {
  const pairs = [...attributes].map(([name, value]) => ` ${name}="${escape(value, /[&<>"\u00a0\t\n\r]/g)}"`);
  return `<${tag}${pairs.join('')}>`;
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(text: string, special: RegExp): string {
  return text.replace(special, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`);
}
