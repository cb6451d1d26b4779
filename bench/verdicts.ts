// Mutates the upstream directives, and compares our verdict on each with that of htmldocck.py.
//
//   npx tsx bench/verdicts.ts [--json] [--sites DIR] [--fixtures N] [--filter TEXT]
//
// `--sites` reuses the output of `docproof test rustdoc-html --generator rustdoc --out DIR`.
// `--json` takes the JSON suite instead, and compares with the reference checker in json-verdicts.ts.
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { parseFixture } from '../checks/directives/parse.js';
import type { Directive } from '../checks/fixture/directive.js';
import { besideFixture } from '../checks/fixture/fixture.js';
import { checkFixture } from '../checks/kinds/check-fixture.js';
import { folderSite } from '../checks/site.js';
import { lazy } from '../platform/lazy.js';
import { scratchFolder } from '../platform/scratch.js';
import { quoteWord } from '../platform/shell-words.js';
import { readText } from '../platform/text-file.js';
import { buildSites, channelEnvironment, type FixtureSite, fixtureSites } from './fixture-sites.js';
import { compareJsonVerdicts, type Comparison } from './json-verdicts.js';
import { htmldocck, python, upstreamSuite } from './peers.js';

interface Mutant extends Pick<Directive, 'name' | 'negated' | 'args'> {
  readonly kind: string;
  /** The text of its snapshot file. */
  readonly snapshot?: string;
}

type Edit = (text: string) => string;

const TEXT_EDITS: readonly Edit[] = [
  (text) => `${text}x`,
  (text) => text.slice(0, -1),
  (text) => text.toUpperCase(),
  (text) => text.replace(' ', ' \u00a0 '),
  (text) => text.replace(' ', ''),
  (text) => ` ${text} `,
];
const SELECTOR_EDITS: readonly Edit[] = [
  (path) => path.replace(/="/, '="x'),
  (path) => path.replace(/\[[^\]]*\]/, ''),
  (path) => path.replace(/\](?!.*\])/, '][1]'),
  (path) => path.replace(/\](?!.*\])/, '][2]'),
  (path) => path.replace(/\](?!.*\])/, '][last()]'),
  (path) => path.replace(/\](?!.*\])/, '][last()-1]'),
  (path) => path.replace(/\](?!.*\])/, ']/..'),
  (path) => path.replace(/\](?!.*\])/, '][a]'),
  (path) => path.replace(/^\/\/\w+/, '//*'),
  (path) => path.replace(/(?<=.)\/\//, '/'),
  (path) => path.replace(/(@\w+)=/, '$1!='),
  (path) => `//div${path}`,
  (path) => `//html${path}`,
  (path) => path.replace(/\]$/, ']/'),
];
const SNAPSHOT_EDITS: readonly Edit[] = [
  (html) => html.replace(/>([^<>&]*\w[^<>&]*)</, '>$1x<'),
  (html) => html.replace(/>([^<>&]*\w[^<>&]*)</, '> $1\n<'),
  (html) => html.replace(/>([^<>&]*\w[^<>&]*)</, '>*<'),
  (html) => html.replace('class="', 'class="x'),
  (html) => `${html}tail`,
];

const { values: flags } = parseArgs({
  options: {
    json: { type: 'boolean' },
    sites: { type: 'string' },
    fixtures: { type: 'string' },
    filter: { type: 'string' },
  },
});
Object.assign(process.env, channelEnvironment());
const peer = lazy(() => ({ python: python(), script: htmldocck() }));
const suite = upstreamSuite(flags.json ? 'rustdoc-json' : 'rustdoc-html');
const reference = flags.json ? 'the reference checker' : 'htmldocck.py';
const scratch = scratchFolder('mutants');
const sites = flags.sites ?? scratchFolder('sites');
if (flags.sites === undefined) buildSites(sites, flags.filter, suite);

const all = fixtureSites(sites, flags.filter, suite);
const stride = Math.max(1, Math.floor(all.length / Number(flags.fixtures ?? all.length)));
const totals = new Map<string, { mutants: number; failing: number; disagreements: number }>();
for (const fixture of all.filter((_, index) => index % stride === 0)) {
  const comparisons = await (flags.json ? compareJsonVerdicts(fixture) : compareHtmlVerdicts(fixture));
  for (const comparison of comparisons) record(comparison, fixture.name);
}
console.table(Object.fromEntries(totals));
const sum = (key: 'mutants' | 'disagreements'): number =>
  [...totals.values()].reduce((total, row) => total + row[key], 0);
console.log(`${sum('mutants')} directives, ${sum('disagreements')} verdicts differ from ${reference}`);
process.exitCode = sum('disagreements') > 0 || sum('mutants') === 0 ? 1 : 0;

async function compareHtmlVerdicts({ fixture, site }: FixtureSite): Promise<Comparison[]> {
  const mutants = parseFixture(readText(fixture)).directives.flatMap((directive) =>
    mutantsOf(directive, fixture),
  );
  const path = join(scratch, basename(fixture));
  const lines = mutants.map((mutant, index) => {
    const args = mutant.snapshot === undefined ? mutant.args : mutant.args.with(0, `m${index}`);
    if (mutant.snapshot !== undefined) writeFileSync(besideFixture(path, `m${index}.html`), mutant.snapshot);
    return `//@ ${mutant.negated ? '!' : ''}${mutant.name} ${args.map(quoteWord).join(' ')}`;
  });
  const theirs = peerFailures(site, path, lines);
  writeFileSync(path, `${lines.join('\n')}\n`);
  const ours = new Set(
    (await checkFixture(folderSite(site), path, { strict: false })).failures.map(({ line }) => line),
  );
  return mutants.map(({ kind }, index) => ({
    kind,
    line: lines[index] ?? '',
    referenceFails: theirs.has(index + 1),
    weFail: ours.has(index + 1),
  }));
}

function record({ kind, line, referenceFails, weFail }: Comparison, fixture: string): void {
  const row = totals.get(kind) ?? { mutants: 0, failing: 0, disagreements: 0 };
  totals.set(kind, row);
  row.mutants++;
  if (referenceFails) row.failing++;
  if (referenceFails === weFail) return;
  row.disagreements++;
  console.log(`${fixture}: only ${weFail ? 'docproof' : reference} fails\n  ${line}`);
}

/** The lines that fail. A directive that makes the peer crash fails, and is found by halving. */
function peerFailures(site: string, path: string, lines: readonly string[]): Set<number> {
  writeFileSync(path, `${lines.join('\n')}\n`);
  const { stderr, error } = spawnSync(peer().python, [peer().script, site, path], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (error) throw error;
  if (!stderr.includes('Traceback (most recent call last)')) {
    return new Set([...stderr.matchAll(/^(\d+): /gm)].map((match) => Number(match[1])));
  }
  if (lines.length === 1) return new Set([1]);
  const half = lines.length >> 1;
  const later = [...peerFailures(site, path, lines.slice(half))].map((line) => line + half);
  return new Set([...peerFailures(site, path, lines.slice(0, half)), ...later]);
}

function mutantsOf({ name, negated, args, line }: Directive, fixture: string): Mutant[] {
  const file = name === 'snapshot' ? besideFixture(fixture, `${args[0]}.html`) : undefined;
  const snapshot = file !== undefined && existsSync(file) ? readText(file) : undefined;
  const base = { name, negated, args, snapshot };
  const mutants: Mutant[] = [{ ...base, kind: 'unchanged' }];
  // Each directive takes a few of the edits, chosen by its line so that every run is the same.
  const alter = (kind: string, at: number, edits: readonly Edit[], count: number): void => {
    const original = args.at(at) ?? '';
    const variants = edits.map((edit) => edit(original)).filter((variant) => variant !== original);
    const chosen = new Set(
      Array.from({ length: count }, (_, turn) => variants[(line + turn * 5) % variants.length]),
    );
    for (const variant of chosen)
      if (variant !== undefined) mutants.push({ ...base, kind, args: args.with(at, variant) });
  };
  if (name === 'snapshot') {
    mutants.push(
      ...SNAPSHOT_EDITS.map((edit) => ({
        ...base,
        kind: 'snapshot altered',
        snapshot: edit(snapshot ?? ''),
      })),
    );
    alter('selector altered', 2, SELECTOR_EDITS, 2);
    return mutants;
  }
  mutants.push({ ...base, kind: 'negated', negated: !negated });
  if (name === 'count')
    alter('count off by one', -1, [(n) => `${Number(n) + 1}`, (n) => `${Math.abs(Number(n) - 1)}`], 2);
  else if (name === 'files') alter('text altered', 1, [(list) => list.replace("'", "'x")], 1);
  else alter(args.length === 1 ? 'path altered' : 'text altered', -1, TEXT_EDITS, 2);
  if (args.length >= 3) alter('selector altered', 1, SELECTOR_EDITS, 2);
  return mutants;
}
