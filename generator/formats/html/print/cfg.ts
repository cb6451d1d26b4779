// Puts a `cfg` condition into words: "Available on Unix and crate feature `net` only".
import type { Cfg } from '../../../model/attributes.js';
import { html, join, raw, type Content, type Html } from '../../../markup/index.js';
import { PLATFORM_NAMES } from './platform-names.js';

type CfgOption = Extract<Cfg, { kind: 'option' }>;

/** `banner` and `tooltip` say what kind of feature a name is; `tag` does not. A tooltip has backticks for code. */
type Style = 'banner' | 'tooltip' | 'tag';

export function cfgBanner(cfg: Cfg): Html {
  return html`Available ${preposition(cfg)}<strong>${phrase(cfg, 'banner')}</strong>${suffix(cfg)}.`;
}

export function cfgTooltip(cfg: Cfg): Html {
  return html`Available ${preposition(cfg)}${phrase(cfg, 'tooltip')}${suffix(cfg)}`;
}

export function cfgTag(cfg: Cfg): Html {
  const { markup } = html`${phrase(cfg, 'tag')}`;
  return raw(startsWithWord(cfg) ? markup.charAt(0).toUpperCase() + markup.slice(1) : markup);
}

function startsWithWord(cfg: Cfg): boolean {
  if (cfg.kind === 'option') return /^(?:debug_assertions|target_endian)$/.test(cfg.name);
  return cfg.kind === 'not' || cfg.of[0] === undefined || startsWithWord(cfg.of[0]);
}

/** The part of `cfg` that `known` does not already state. */
export function simplifyCfg(cfg: Cfg | undefined, known: Cfg | undefined): Cfg | undefined {
  if (!cfg) return undefined;
  if (!known) return cfg;
  const assumed = new Set(conjuncts(known).map(keyOf));
  const rest = conjuncts(cfg).filter((each) => !assumed.has(keyOf(each)));
  return rest.length > 1 ? { kind: 'all', of: rest } : rest[0];
}

function conjuncts(cfg: Cfg): readonly Cfg[] {
  return cfg.kind === 'all' ? cfg.of : [cfg];
}

function keyOf(cfg: Cfg): string {
  if (cfg.kind === 'option') return JSON.stringify([cfg.name, cfg.value]);
  return `${cfg.kind}(${cfg.kind === 'not' ? keyOf(cfg.of) : cfg.of.map(keyOf).sort().join()})`;
}

function isConstant(cfg: Cfg): boolean {
  return (cfg.kind === 'all' || cfg.kind === 'any') && cfg.of.length === 0;
}

function preposition(cfg: Cfg): string {
  if (isConstant(cfg)) return '';
  return cfg.kind === 'option' && cfg.name === 'target_feature' ? 'with ' : 'on ';
}

function suffix(cfg: Cfg): string {
  return isConstant(cfg) || (cfg.kind === 'not' && cfg.of.kind !== 'option') ? '' : ' only';
}

function phrase(cfg: Cfg, style: Style): Content {
  if (cfg.kind === 'option') return optionPhrase(cfg, style);
  if (cfg.kind === 'not') return negation(cfg.of, style);
  if (isConstant(cfg)) return cfg.kind === 'all' ? 'everywhere' : 'nowhere';
  const or = cfg.of.every(isSimple) ? ' or ' : ', or ';
  const separator = cfg.kind === 'all' ? ' and ' : or;
  for (const [option, noun] of style === 'tag' ? [] : FEATURE_NOUNS) {
    const names = cfg.of.flatMap((each) =>
      each.kind === 'option' && each.name === option ? (each.value ?? []) : [],
    );
    if (names.length < cfg.of.length) continue;
    return [
      `${noun}s `,
      join(
        names.map((name) => code(name, style)),
        separator,
      ),
    ];
  }
  return join(
    cfg.of.map((each) => operand(each, style)),
    separator,
  );
}

function negation(cfg: Cfg, style: Style): Content {
  if (cfg.kind === 'option') return ['non-', optionPhrase(cfg, style)];
  if (cfg.kind !== 'any') return ['not (', phrase(cfg, style), ')'];
  const separator = cfg.of.every(isSimple) ? ' nor ' : ', nor ';
  return [
    'neither ',
    join(
      cfg.of.map((each) => operand(each, style)),
      separator,
    ),
  ];
}

function operand(cfg: Cfg, style: Style): Content {
  return cfg.kind === 'any' && !isConstant(cfg) ? ['(', phrase(cfg, style), ')'] : phrase(cfg, style);
}

function isSimple(cfg: Cfg): boolean {
  return cfg.kind === 'option' || cfg.kind === 'not' || isConstant(cfg);
}

const FEATURE_NOUNS = new Map([
  ['feature', 'crate feature'],
  ['target_feature', 'target feature'],
]);

function optionPhrase({ name, value }: CfgOption, style: Style): Content {
  if (value === undefined) return PLATFORM_NAMES.get(name) ?? code(name, style);
  const noun = FEATURE_NOUNS.get(name);
  if (noun) return [style !== 'tag' && `${noun} `, code(value, style)];
  if (name === 'target_endian') return `${value}-endian`;
  if (name === 'target_pointer_width') return `${value}-bit`;
  return PLATFORM_NAMES.get(`${name}=${value}`) ?? code(`${name}=${value}`, style);
}

function code(text: string, style: Style): Content {
  return style === 'tooltip' ? `\`${text}\`` : html`<code>${text}</code>`;
}
