// `docproof search`: runs a site's own search, or prints all that its index holds.
import { InvalidArgumentError, type Command } from 'commander';
import picocolors from 'picocolors';
import { didYouMean } from '../checks/nearest.js';
import { dumpSearchIndex, dumpText } from '../checks/search/dump.js';
import { openSearch } from '../checks/search/open.js';
import { fullName, TABS, type Answer, type Result, type Tab } from '../checks/search/search.js';
import { openSite } from '../checks/site.js';
import { printable } from '../checks/text.js';
import { FileError, UsageError } from '../platform/errors.js';
import { shellCommand } from '../platform/shell-words.js';
import { usesColor } from './color.js';
import { siteNear } from './site-near.js';

interface Options {
  readonly json?: boolean;
  readonly dump?: boolean;
  readonly crateName?: string;
  readonly filterCrate?: string;
  readonly limit?: number;
}

const colors = picocolors.createColors(usesColor(process.stdout));
const DEFAULT_LIMIT = 20;
const TITLES: Readonly<Record<Tab, string>> = {
  others: 'Results',
  in_args: 'In parameters',
  returned: 'In return types',
};

export function define(command: Command): void {
  command
    .argument('<site>', "a folder of documentation, docproof's or rustdoc's")
    .argument('[query]', 'a name, a path or a signature')
    .option('--json', 'print the results as JSON')
    .option('--dump', 'print everything that is searchable, as an index snapshot holds it')
    .option('--crate-name <name>', "search as from this crate's pages, so that its items come first")
    .option('--filter-crate <name>', "find this crate's items only")
    .option(
      '--limit <n>',
      `the most results in each list (default: ${DEFAULT_LIMIT}; with --json, all)`,
      parseLimit,
    )
    // A query may start with `->`.
    .allowUnknownOption()
    .allowExcessArguments()
    .addHelpText(
      'after',
      `
Examples:
  docproof search target/doc 'vec::push'
  docproof search target/doc 'option<T>, (T -> U) -> option<U>' --json
  docproof search target/doc --dump`,
    )
    .action(run);
}

async function run(
  folder: string,
  query: string | undefined,
  options: Options,
  { args }: Command,
): Promise<void> {
  const unknown = args.find((argument) => argument.startsWith('--'));
  if (unknown) throw new UsageError(`unknown option '${unknown}'; add --help for the options`);
  if (args.length > 2)
    throw new UsageError(
      `a query is one argument; put it in quotes: ${shellCommand([args.slice(1).join(' ')])}`,
    );
  if ((query === undefined) !== (options.dump === true))
    throw new UsageError('give either a query or --dump');
  if (options.dump && (options.limit ?? options.crateName ?? options.filterCrate) !== undefined)
    throw new UsageError(
      '--dump prints the whole index; --limit, --crate-name and --filter-crate are for a query',
    );
  const site = openSite(folder);
  const search = await openSearch(site).catch((error: unknown) => {
    if (!(error instanceof FileError)) throw error;
    const meant = siteNear(folder);
    const reason = meant ? `there is no search index here; did you mean ${meant}?` : error.message;
    throw new UsageError(`${folder}: ${reason}`);
  });
  for (const crate of new Set([options.crateName, options.filterCrate]))
    if (crate !== undefined && !site.hasFolder(crate))
      process.stderr.write(
        `warning: the site has no crate \`${crate}\`${didYouMean(crate, site.list(''))}\n`,
      );
  if (query === undefined) {
    process.stdout.write(dumpText(await dumpSearchIndex(site)));
    return;
  }
  const answer = await search.run(query, {
    currentCrate: options.crateName,
    filterCrate: options.filterCrate,
  });
  if (options.json) {
    const tabs = Object.fromEntries(TABS.map((tab) => [tab, answer[tab].slice(0, options.limit)]));
    process.stdout.write(`${JSON.stringify({ version: 1, ...answer, ...tabs }, null, 2)}\n`);
  }
  if (answer.error) throw new UsageError(`the query is not valid: ${answer.error}`);
  if (!options.json)
    process.stdout.write(`${answerLines(answer, options.limit ?? DEFAULT_LIMIT).join('\n')}\n`);
}

function parseLimit(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number of 1 or more.');
  return Number(text);
}

function answerLines(answer: Answer, limit: number): string[] {
  const { correction, proposeCorrectionFrom: from, proposeCorrectionTo: to } = answer;
  const lists = TABS.filter((tab) => answer[tab].length > 0).flatMap((tab) => [
    colors.bold(`${TITLES[tab]} (${answer[tab].length})`),
    ...answer[tab].slice(0, limit).flatMap(resultLines),
    ...(answer[tab].length > limit
      ? [colors.dim(`  … ${answer[tab].length - limit} more; see --limit`)]
      : []),
  ]);
  return [
    ...(correction ? [`No type has that name, so signatures were searched for \`${correction}\`.`] : []),
    ...(from && to
      ? [`\`${from}\` is no type, and was taken as a type parameter. Did you mean \`${to}\`?`]
      : []),
    ...(lists.length > 0 ? lists : ['No results.']),
  ];
}

function resultLines(result: Result): string[] {
  const { kind, alias, href, displayType, displayWhereClause } = result;
  const aliased = alias === undefined ? '' : ` (alias ${printable(alias)})`;
  const name = `  ${kind} ${colors.bold(printable(fullName(result)))}${aliased}  ${colors.dim(printable(href))}`;
  if (displayType === undefined) return [name];
  const signature = printable(
    displayType.trim() + (displayWhereClause ? ` where ${displayWhereClause}` : ''),
  );
  return [name, `      ${signature.replace(/`([^`]*)`/g, (_, matched: string) => colors.green(matched))}`];
}
