// The things that a script can read and write, and how commands name them.
import {
  type Arguments,
  dictionaryOf,
  keyPath,
  oneOf,
  type Reader,
  selector,
  text,
} from '../language/arguments.js';
import { ScriptError } from '../language/values.js';
import type { ObservedValue, Source } from '../page/agent.js';
import { noMatch, type Run } from './command.js';

export interface Subject {
  readonly source: Source;
  /** Null for a source that belongs to the page. */
  readonly selector: string | null;
  readonly keys: readonly (readonly string[])[];
}

interface SourceTraits {
  readonly ofElement: boolean;
  /** None for a source that has one value. */
  readonly key?: Reader<string[]>;
  readonly noun: string;
}

const plainKey: Reader<string[]> = (value) => [text(value)];
const keyAmong =
  (...names: string[]): Reader<string[]> =>
  (value) => [oneOf(names)(value)];

export const SOURCES: Readonly<Record<Source, SourceTraits>> = {
  attribute: { ofElement: true, key: plainKey, noun: 'attribute' },
  css: { ofElement: true, key: plainKey, noun: 'CSS property' },
  property: { ofElement: true, key: keyPath, noun: 'property' },
  position: { ofElement: true, key: keyAmong('x', 'y'), noun: 'position' },
  size: { ofElement: true, key: keyAmong('width', 'height'), noun: 'size' },
  text: { ofElement: true, noun: 'text' },
  'document-property': { ofElement: false, key: keyPath, noun: 'document property' },
  'window-property': { ofElement: false, key: keyPath, noun: 'window property' },
  'local-storage': { ofElement: false, key: plainKey, noun: 'stored item' },
  clipboard: { ofElement: false, noun: 'clipboard' },
};

export const SOURCE_NAMES = Object.keys(SOURCES).filter((name): name is Source => name in SOURCES);

/** Reads `selector, {key: item}`, less the parts that the source does not have. */
export function readSubject<Item>(args: Arguments, source: Source, item: Reader<Item>): [Subject, Item[]] {
  const { ofElement, key } = SOURCES[source];
  const element = ofElement ? args.next(selector) : null;
  const entries: [string[], Item][] = key ? args.next(dictionaryOf(key, item)) : [[[], args.next(item)]];
  return [
    { source, selector: element, keys: entries.map(([path]) => path) },
    entries.map(([, value]) => value),
  ];
}

/** At least one row, or a `Mismatch`. */
export async function observe({ tab }: Run, subject: Subject, all = false): Promise<ObservedValue[][]> {
  const { source, selector, keys } = subject;
  if (source === 'css' && !tab.showsText && keys.some(([name]) => name === 'color')) {
    throw new ScriptError('text is transparent until `show-text: true`; add that before reading "color"');
  }
  const rows = await tab.call('read', source, selector, keys, all);
  if (rows.length === 0) throw noMatch(selector ?? '');
  return rows;
}

/** Such as: the CSS property "top". */
export function describeKey({ source, keys }: Subject, index: number): string {
  const path = keys[index]?.map((name) => JSON.stringify(name)).join('.');
  return `the ${SOURCES[source].noun}${path ? ` ${path}` : ''}`;
}
