// Converts the attributes of rustdoc's JSON, some of them structured and some as text, into the model's.
import { isRecord } from '../../../platform/json.js';
import { type Attribute, COMPILED_ATTRIBUTE, type Stability } from '../../model/attributes.js';
import type { Meta } from '../../frontend/syntax/ast.js';
import { lexText, parseMetaList, printTokens } from '../../frontend/syntax/index.js';
import { ParseError } from '../../frontend/syntax/source-file.js';
import type { JsonAttribute, JsonStability } from './format.js';

export function readAttribute(attribute: JsonAttribute): Attribute[] {
  if (typeof attribute === 'string') return [{ name: attribute }];
  if ('other' in attribute) {
    const { other: text } = attribute;
    const read = parseAttributeText(toSourceSyntax(text));
    return text.startsWith('#[attr = ') ? [...read, { name: COMPILED_ATTRIBUTE, value: text }] : read;
  }
  if ('must_use' in attribute) return [{ name: 'must_use', value: attribute.must_use.reason ?? undefined }];
  if ('export_name' in attribute) return [{ name: 'export_name', value: attribute.export_name }];
  if ('link_section' in attribute) return [{ name: 'link_section', value: attribute.link_section }];
  if ('target_feature' in attribute) {
    return [
      {
        name: 'target_feature',
        list: [{ name: 'enable', value: attribute.target_feature.enable.join(',') }],
      },
    ];
  }
  // A later format may add kinds of attribute. No page shows one that we do not know.
  if (!('repr' in attribute)) return [];
  const { kind, align, packed, int } = attribute.repr;
  const list = [
    ...(kind === 'rust' ? [] : [{ name: kind === 'c' ? 'C' : kind }]),
    ...(int ? [{ name: int }] : []),
    ...(align ? [{ name: 'align', list: [{ name: '', value: String(align) }] }] : []),
    ...(packed ? [{ name: 'packed', list: [{ name: '', value: String(packed) }] }] : []),
  ];
  return [{ name: 'repr', list }];
}

export function readStability(stability: JsonStability | null | undefined): Stability | undefined {
  if (!stability) return undefined;
  const { feature, level } = stability;
  const [name, details] = isRecord(level) ? (Object.entries(level)[0] ?? []) : [level, stability];
  if (name === 'unstable') return { level: 'unstable', feature };
  const since = isRecord(details) && typeof details.since === 'string' ? details.since : '';
  return name === 'stable' ? { level: 'stable', feature, since } : undefined;
}

function parseAttributeText(text: string): Attribute[] {
  try {
    return parseMetaList(lexText(text)).map(fromMeta);
  } catch (error) {
    if (error instanceof ParseError) return [];
    throw error;
  }
}

function fromMeta(meta: Meta): Attribute {
  if (meta.kind === 'word') return { name: meta.name };
  if (meta.kind === 'list') return { name: meta.name, list: meta.items.map(fromMeta) };
  return { name: meta.name, value: meta.text ?? printTokens(meta.value) };
}

const SPAN = String.raw`[^"]*?\(#\d+\)`;
const OPTION = new RegExp(
  String.raw`NameValue \{ name: "(\w+)", value: (?:None|Some\(("(?:[^"\\]|\\.)*")\)), ${SPAN} \}`,
  'g',
);
const CLOSING = new RegExp(String.raw`\]?, [^",]*?\(#\d+\)\)`, 'g');

/**
 * The compiler prints the attributes that it has parsed as its own data. Of those, only the enabled features and the
 * conditions that held have any bearing on the docs.
 */
function toSourceSyntax(text: string): string {
  const [, name, data = ''] = /^#\[attr = (\w+)(?:\(\[(.*)\]\))?/s.exec(text) ?? [];
  if (name === undefined) return text.replace(/^#!?\[|\]$/g, '');
  if (name === 'Feature') return `feature(${data.replace(/#\d+/g, '')})`;
  if (name !== 'CfgTrace') return '';
  const condition = data
    .replace(OPTION, (_, option: string, value?: string) => (value ? `${option} = ${value}` : option))
    .replace(CLOSING, ')')
    .replace(
      /\b(Any|All|Not|Bool)\(\[?/g,
      (_, word: string) => `${word === 'Bool' ? 'all' : word.toLowerCase()}(`,
    );
  return `cfg(all(${condition}))`;
}
