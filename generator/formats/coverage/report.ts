// `--show-coverage`: how many of each file's items have docs and examples, as a table or as JSON.
import { compareText } from '../../../platform/order.js';
import type { DocumentedCrate } from '../../model/crate.js';
import { walkItems, type Item } from '../../model/items.js';
import { isTraitImplMember, isTupleField } from '../../analysis/passes/linter/declarations.js';
import { linterOf } from '../../analysis/passes/linter/linter.js';
import { hasExample, takesExample } from '../../analysis/passes/lints/missing-examples.js';
import type { Lint } from '../../analysis/passes/linter/names.js';
import type { PassContext } from '../../analysis/passes/pass.js';

/** Named as in rustdoc's JSON. */
interface Counts {
  total: number;
  with_docs: number;
  total_examples: number;
  with_examples: number;
}

const NAME_WIDTH = 35;
const FIGURE_WIDTH = 10;

/** `crate` must have been through the coverage passes. */
export function coverageReport(
  crate: DocumentedCrate,
  context: PassContext,
  format: 'table' | 'json',
): string {
  const files = [...countByFile(crate, context)].sort(([a], [b]) => compareText(a, b));
  return format === 'json' ? `${JSON.stringify(Object.fromEntries(files))}\n` : table(files);
}

function countByFile(crate: DocumentedCrate, context: PassContext): Map<string, Counts> {
  const { world } = context;
  const files = new Map<string, Counts>();
  const count = (item: Item): void => {
    if (item.stripped || !item.span || !world.isLocal(item.id) || isTraitImplMember(world, item.id)) return;
    if (item.kind === 'impl' || item.kind === 'import' || item.kind === 'externcrate') return;
    const path = world.local.source(item.span.file)?.path ?? item.span.file;
    const counts = files.get(path) ?? noCounts();
    files.set(path, counts);
    const [documented, shown] = [item.docs.length > 0, hasExample(item)];
    const isExcused = (lint: Lint): boolean => {
      const { level, origin } = linterOf(context).setting(lint, item.id);
      return level === 'allow' && origin !== 'default';
    };
    const needsExample = takesExample(item, world) && !isExcused('rustdoc::missing_doc_code_examples');
    counts.total += Number(documented || !(isTupleField(item) || isExcused('missing_docs')));
    counts.with_docs += Number(documented);
    counts.total_examples += Number(shown || needsExample);
    counts.with_examples += Number(shown);
  };
  for (const top of [crate.root, ...crate.impls]) walkItems(top, count);
  return files;
}

function noCounts(): Counts {
  return { total: 0, with_docs: 0, total_examples: 0, with_examples: 0 };
}

function table(files: readonly (readonly [string, Counts])[]): string {
  const sum = noCounts();
  for (const [, counts] of files) {
    for (const key of ['total', 'with_docs', 'total_examples', 'with_examples'] as const)
      sum[key] += counts[key];
  }
  const rule = `+${[NAME_WIDTH, ...Array<number>(4).fill(FIGURE_WIDTH)].map((width) => '-'.repeat(width + 2)).join('+')}+\n`;
  const body = files
    .filter(([, counts]) => counts.total > 0)
    .map(([path, counts]) => row(path, figures(counts)));
  const head = row('File', ['Documented', 'Percentage', 'Examples', 'Percentage']);
  return rule + head + rule + body.join('') + rule + row('Total', figures(sum)) + rule;
}

function figures({ total, with_docs, total_examples, with_examples }: Counts): string[] {
  const percent = (part: number, whole: number): string =>
    `${(whole === 0 ? 0 : (100 * part) / whole).toFixed(1)}%`;
  return [
    String(with_docs),
    percent(with_docs, total),
    String(with_examples),
    percent(with_examples, total_examples),
  ];
}

function row(name: string, cells: readonly string[]): string {
  const shown = name.length > NAME_WIDTH ? `...${name.slice(3 - NAME_WIDTH)}` : name;
  return `| ${[shown.padEnd(NAME_WIDTH), ...cells.map((cell) => cell.padStart(FIGURE_WIDTH))].join(' | ')} |\n`;
}
