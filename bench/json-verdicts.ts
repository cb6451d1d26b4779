// Mutates the upstream JSON directives, and compares our verdict on each with that of a reference checker.
//
// The reference is `holds` below, which spells out the rule of each directive. It has another JSONPath library and
// another comparison than the suite, and shares none of its code.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type JsonValue, query } from 'jsonpath-rfc9535';
import { parseFixture } from '../checks/directives/parse.js';
import type { Directive } from '../checks/fixture/directive.js';
import { checkFixture } from '../checks/kinds/check-fixture.js';
import { folderSite } from '../checks/site.js';
import { scratchFolder } from '../platform/scratch.js';
import { quoteWord } from '../platform/shell-words.js';
import { readText } from '../platform/text-file.js';
import type { FixtureSite } from './fixture-sites.js';

export interface Comparison {
  readonly kind: string;
  readonly line: string;
  readonly referenceFails: boolean;
  readonly weFail: boolean;
}

interface Mutant extends Pick<Directive, 'name' | 'negated' | 'args'> {
  readonly kind: string;
}

const PATH_EDITS: readonly ((path: string) => string)[] = [
  (path) => path.replace(/(==\s*['"])/, '$1x'),
  (path) => path.replace('==', '!='),
  (path) => path.replace(/\[\?.*\)\]/, '[*]'),
  (path) => path.replace(/\.\w+$/, ''),
  (path) => path.replace(/\[\d+\]/, '[*]'),
  (path) => path.replace('[*]', '[0]'),
  (path) => path.replace(/\]\.inner\./, ']..'),
  (path) => `${path}.missing`,
];

export async function compareJsonVerdicts({ fixture, site }: FixtureSite): Promise<Comparison[]> {
  const jsonFile = readdirSync(site).find((name) => name.endsWith('.json')) ?? '';
  const document: JsonValue = JSON.parse(readFileSync(join(site, jsonFile), 'utf8'));
  const mutants = parseFixture(readText(fixture)).directives.flatMap((directive) =>
    mutantsOf(directive, fixture),
  );
  const lines = mutants.map(
    ({ negated, name, args }) => `//@ ${negated ? '!' : ''}${name} ${args.map(quoteWord).join(' ')}`,
  );
  const path = join(scratchFolder('mutants'), 'mutants.rs');
  // Line 1 is left empty, because that is where a failure of the whole file is reported.
  writeFileSync(path, `\n${lines.join('\n')}\n`);
  const { failures } = await checkFixture(folderSite(site), path, { strict: false, jsonFile });
  const failedLines = new Set(failures.map(({ line }) => line));
  const variables = new Map<string, unknown>();
  return mutants.map((mutant, index) => ({
    kind: mutant.kind,
    line: lines[index] ?? '',
    referenceFails: !holds(mutant, document, variables),
    weFail: failedLines.has(index + 2),
  }));
}

function holds(
  { name, negated, args }: Mutant,
  document: JsonValue,
  variables: Map<string, unknown>,
): boolean {
  if (name === 'set') {
    const [variable = '', , path = ''] = args;
    const found = query(document, path);
    if (found.length !== 1 || variables.has(variable)) return false;
    variables.set(variable, found[0]);
    return true;
  }
  const [path = '', ...words] = args;
  const matches = query(document, path);
  const values = words.map((word): unknown =>
    word.startsWith('$') ? variables.get(word.slice(1)) : JSON.parse(word),
  );
  const isListed = (match: JsonValue): boolean => values.some((value) => isDeepStrictEqual(match, value));
  if (name === 'count') return !negated && matches.length === values[0];
  if (name === 'ismany') return !negated && matches.length === values.length && matches.every(isListed);
  if (name === 'is') return matches.length === 1 && matches.every(isListed) !== negated;
  if (values.length === 0) return matches.length > 0 !== negated;
  return matches.length > 0 && matches.some(isListed) !== negated;
}

function mutantsOf(directive: Directive, fixture: string): Mutant[] {
  const { name, negated, line } = directive;
  const args = directive.args.map((arg) => (arg === '$FILE' ? JSON.stringify(fixture) : arg));
  const base = { name, negated, args };
  const mutants: Mutant[] = [{ ...base, kind: 'unchanged' }];
  const add = (kind: string, change: Partial<Mutant>): void =>
    void mutants.push({ ...base, kind, ...change });
  const path = args[name === 'set' ? 2 : 0] ?? '';
  const paths = PATH_EDITS.map((edit) => edit(path)).filter((edited) => edited !== path);
  // The edit is chosen by the line, so that every run is the same.
  const editedPath = paths[line % paths.length] ?? path;
  if (name === 'set') {
    add('name set twice', {});
    add('path altered', { args: [`mutant${line}`, '=', editedPath] });
    return mutants;
  }
  add('negated', { negated: !negated });
  add('path altered', { args: args.with(0, editedPath) });
  const last = args.at(-1) ?? '';
  if (args.length > 1) add('value altered', { args: args.with(-1, alteredValue(last)) });
  if (name === 'is') {
    add('is as has', { name: 'has', args: args.with(0, editedPath) });
    add('is as !has', { name: 'has', negated: true, args: args.with(0, editedPath) });
    add('negated, path altered', { negated: !negated, args: args.with(0, editedPath) });
  }
  if (name === 'ismany') {
    add('values reordered', { args: [path, ...args.slice(1).reverse()] });
    add('value repeated', { args: [...args, last] });
    add('value replaced by another', { args: args.with(1, last) });
  }
  return mutants;
}

function alteredValue(word: string): string {
  if (word.startsWith('$')) return '0';
  const value: unknown = JSON.parse(word);
  if (typeof value === 'number') return String(value + 1);
  if (typeof value === 'boolean') return String(!value);
  if (typeof value === 'string') return JSON.stringify(`${value}x`);
  return JSON.stringify(Array.isArray(value) ? [...value, null] : [value]);
}
