// Converts an item's attributes to the `attrs` of rustdoc's JSON.
//
// The format has variants for the attributes that affect an API. Every other one is text: source syntax if rustc
// leaves it unparsed, and otherwise `#[attr = …]` around a dump of rustc's parsed form.
import type { JsonAttribute } from '../../load/rustdoc-json/format.js';
import {
  type Attribute,
  CFG_ATTR_TRACE,
  COMPILED_ATTRIBUTE,
  type SourceSpan,
} from '../../model/attributes.js';
import { NAMED_PRIMITIVES } from '../../model/types.js';

export type FileNamer = (span: SourceSpan) => string | undefined;

/** Converts all of an item's attributes of one name. */
type Converter = (first: Attribute, entries: readonly Attribute[]) => JsonAttribute | JsonAttribute[];

/** These have a field of their own, or are gone after expansion. */
const OMITTED = new Set(['deprecated', 'derive', 'derive_const', 'cfg', CFG_ATTR_TRACE]);

/** The order in which rustdoc lists the options of `#[doc(…)]`. */
const DOC_OPTIONS = (
  'alias hidden inline no_inline cfg auto_cfg fake_variadic keyword attribute masked notable_trait search_unbox ' +
  'html_favicon_url html_logo_url html_playground_url html_root_url html_no_source issue_tracker_base_url rust_logo test'
).split(' ');

const OPTIMIZE_LEVELS: Readonly<Record<string, string>> = {
  speed: 'Speed',
  size: 'Size',
  none: 'DoNotOptimize',
};

const WORDS =
  'cold track_caller no_std no_core no_main no_builtins no_implicit_prelude proc_macro proc_macro_attribute';

const CONVERTERS = new Map<string, Converter>([
  ...WORDS.split(' ').map((name): [string, Converter] => [name, () => parsed(camelCase(name))]),
  ...Object.entries<Converter>({
    non_exhaustive: () => 'non_exhaustive',
    automatically_derived: () => 'automatically_derived',
    macro_export: () => 'macro_export',
    no_mangle: () => 'no_mangle',
    must_use: ({ value }) => ({ must_use: { reason: value ?? null } }),
    export_name: ({ value = '' }) => ({ export_name: value }),
    link_section: ({ value = '' }) => ({ link_section: value }),
    target_feature: (_, entries) => ({
      target_feature: { enable: entries.flatMap(({ value }) => value?.split(',') ?? []) },
    }),
    repr: (_, entries) => repr(entries),
    doc: (_, entries) => docOptions(entries),
    inline: (_, [hint]) => parsed(`Inline(${camelCase(hint?.name ?? 'hint')})`),
    optimize: (_, [level]) => parsed(`Optimize(${OPTIMIZE_LEVELS[level?.name ?? ''] ?? 'Default'})`),
    collapse_debuginfo: (_, [choice]) => parsed(`CollapseDebugInfo(${camelCase(choice?.name ?? '')})`),
    used: (_, [by]) => parsed(`Used {used_by: ${camelCase(by?.name ?? 'default')}}`),
    path: ({ value }) => parsed(`Path(${quoted(value)})`),
    link_name: ({ value }) => parsed(`LinkName {name: ${quoted(value)}}`),
    crate_name: ({ value }) => parsed(`CrateName {name: ${quoted(value)}}`),
    crate_type: ({ value = 'lib' }) => parsed(`CrateType([${camelCase(value === 'lib' ? 'rlib' : value)}])`),
    recursion_limit: ({ value }) => parsed(`RecursionLimit {limit: ${value}}`),
    type_length_limit: ({ value }) => parsed(`TypeLengthLimit {limit: ${value}}`),
    macro_use: () => parsed('MacroUse {arguments: UseAll}'),
    feature: (_, entries) => parsed(`Feature([${entries.map(({ name }) => name + '#0').join(', ')}])`),
    proc_macro_derive: (_, [trait, helpers]) => {
      const names = (helpers?.list ?? []).map(({ name }) => quoted(name)).join(', ');
      return parsed(`ProcMacroDerive {trait_name: ${quoted(trait?.name)}, helper_attrs: [${names}]}`);
    },
  }),
]);

/** In rustdoc's order: unparsed attributes, then the traces of `cfg` and `cfg_attr`, then parsed attributes. */
export function writeAttributes(attributes: readonly Attribute[], fileOf: FileNamer): JsonAttribute[] {
  if (attributes.length === 0) return [];
  const entriesOf = (name: string): Attribute[] =>
    attributes.flatMap((attribute) => (attribute.name === name ? (attribute.list ?? []) : []));
  const unparsed: JsonAttribute[] = [];
  const converted: JsonAttribute[] = [];
  // An attribute that was read from rustdoc's JSON is written back as it was, in place of our reading of it.
  const isCompiled = attributes.some(({ name }) => name === COMPILED_ATTRIBUTE);
  const seen = new Set(isCompiled ? ['feature'] : []);
  for (const attribute of attributes) {
    const { name, value = '' } = attribute;
    const convert = CONVERTERS.get(name);
    if (name === COMPILED_ATTRIBUTE) converted.push({ other: value });
    else if (convert && !seen.has(name)) converted.push(...[convert(attribute, entriesOf(name))].flat());
    else if (!convert && !OMITTED.has(name)) unparsed.push({ other: `#[${sourceText(attribute)}]` });
    seen.add(name);
  }
  const traces: JsonAttribute[] = [];
  const conditions = isCompiled ? [] : entriesOf('cfg').map((condition) => cfgText(condition, fileOf));
  if (conditions.length > 0) traces.push(parsed(`CfgTrace([${conditions.join(', ')}])`));
  if (seen.has(CFG_ATTR_TRACE)) traces.push(parsed('CfgAttrTrace'));
  return [...unparsed, ...traces, ...converted];
}

function repr(hints: readonly Attribute[]): JsonAttribute {
  const names = hints.map(({ name }) => name);
  const amounts = (name: string): number[] =>
    hints
      .filter((hint) => hint.name === name)
      .map(({ list }) => Number(list?.[0]?.value?.replaceAll('_', '') ?? 1));
  return {
    repr: {
      kind: ['transparent', 'C', 'simd'].find((kind) => names.includes(kind))?.toLowerCase() ?? 'rust',
      align: names.includes('align') ? Math.max(...amounts('align')) : null,
      packed: names.includes('packed') ? Math.min(...amounts('packed')) : null,
      int: names.find((name) => NAMED_PRIMITIVES.has(name)) ?? null,
    },
  };
}

/** One attribute for each option, each alias and each doctest setting. */
function docOptions(options: readonly Attribute[]): JsonAttribute[] {
  const known = DOC_OPTIONS.flatMap((name) => options.filter((option) => option.name === name));
  const split = known.flatMap((option): Attribute[] => {
    const { name, list } = option;
    if (name === 'alias' && list) return list.map(({ value }) => ({ name, value }));
    return name === 'test' && list ? list.flatMap(doctestOptions) : [option];
  });
  return split.map((option) => ({ other: `#[doc(${sourceText(option)})]` }));
}

function doctestOptions(setting: Attribute): Attribute[] {
  return (
    setting.list?.map((attribute) => ({ name: 'test', list: [{ name: 'attr', list: [attribute] }] })) ?? [
      setting,
    ]
  );
}

function cfgText({ name, value, list, span }: Attribute, fileOf: FileNamer): string {
  // The span of `all(…)`, `any(…)` or `not(…)` is that of its parentheses.
  const place = spanText(span && list ? { ...span, column: span.column + name.length } : span, fileOf);
  const inner = list?.map((condition) => cfgText(condition, fileOf)).join(', ');
  if (name === 'not' && list) return `Not(${inner}, ${place})`;
  if (list) return `${camelCase(name)}([${inner}], ${place})`;
  if (name === 'true' || name === 'false') return `Bool(${name}, ${place})`;
  const option = value === undefined ? 'None' : `Some(${quoted(value)})`;
  return `NameValue { name: ${quoted(name)}, value: ${option}, span: ${place} }`;
}

function spanText(span: SourceSpan | undefined, fileOf: FileNamer): string {
  const file = span && fileOf(span);
  if (!span || file === undefined) return 'no-location (#0)';
  return `${file}:${span.line}:${span.column}: ${span.endLine}:${span.endColumn} (#0)`;
}

function sourceText({ name, value, list }: Attribute): string {
  if (list) return `${name}(${list.map(sourceText).join(', ')})`;
  if (value === undefined) return name;
  const literal = /^(\d+|true|false)$/.test(value) && name !== 'alias' ? value : quoted(value);
  return name === '' ? literal : `${name} = ${literal}`;
}

function parsed(dump: string): JsonAttribute {
  return { other: `#[attr = ${dump}]` };
}

function quoted(text = ''): string {
  return JSON.stringify(text);
}

function camelCase(name: string): string {
  return name.replace(/(?:^|[_-])(.)/g, (_, first: string) => first.toUpperCase());
}
