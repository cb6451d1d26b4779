// `docproof query SITE PAGE SELECTOR`: shows what a selector matches, or suggests a directive for a text.
import type { Command } from 'commander';
import { explainBrokenTags, explainNoMatch } from '../checks/html/explain.js';
import { ExplainedError, pageAt, requireFile } from '../checks/html/pages.js';
import { type Match, parseSelector, selectAll, textOfMatch } from '../checks/html/selector.js';
import { serialize, startTag } from '../checks/html/serialize.js';
import { suggestDirective } from '../checks/html/suggest.js';
import { type Page, lineAndColumn } from '../checks/html/tree.js';
import { openSite } from '../checks/site.js';
import { foldSpaces, printable } from '../checks/text.js';
import { messageOf, UsageError } from '../platform/errors.js';
import { counted } from '../platform/plural.js';

interface Flags {
  readonly suggest?: boolean;
  readonly html?: boolean;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  docproof query target/doc shapes/struct.Circle.html '//h4[@class="code-header"]'
  docproof query target/doc shapes/index.html 'css:.item-table a::attr(href)'
  docproof query --suggest target/doc shapes/struct.Circle.html 'pub fn area'`;

export function define(command: Command): void {
  command
    .argument('<site>', 'the folder that a generator wrote')
    .argument('<page>', 'a path within the site')
    .argument('<selector>', 'an XPath, or css:SELECTOR; with --suggest, a text on the page')
    .option('--suggest', 'print a directive that checks for the text, ready to paste')
    .option('--html', "print each match's HTML, as a snapshot would hold it")
    .option('--json', 'print the matches as JSON')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(folder: string, pattern: string, query: string, flags: Flags): Promise<void> {
  const site = openSite(folder);
  let path: string;
  let page: Page;
  try {
    path = requireFile(site, pattern);
    page = pageAt(site, path);
  } catch (error) {
    throw asUsageError(error);
  }
  try {
    process.stdout.write(
      flags.suggest
        ? `${await suggestDirective(path, page, query)}\n`
        : await describeMatches(page, query, flags),
    );
  } catch (error) {
    if (!(error instanceof ExplainedError)) throw asUsageError(error);
    if (flags.json) process.stdout.write(asJson([]));
    process.stderr.write(printable(`${path}: ${error.message}\n${error.detail}`).trimEnd() + '\n');
    process.exitCode = 1;
  }
}

async function describeMatches(page: Page, source: string, flags: Flags): Promise<string> {
  const selector = await parseSelector(source);
  const matches = selectAll(selector, page);
  if (matches.length === 0) {
    throw new ExplainedError(
      'nothing matches',
      `${explainNoMatch(selector, page)}\n${explainBrokenTags(page)}`,
    );
  }
  if (flags.json) return asJson(matches);
  const lines = matches.map((match) => {
    if (flags.html) return htmlOf(match);
    const text = foldSpaces(textOfMatch(match));
    return match.element
      ? `${lineAndColumn(page, match.element.offset)} ${startTag(match.element)}\n  ${text}`.trimEnd()
      : text;
  });
  return printable(
    [...lines, ...(flags.html ? [] : [counted(matches.length, 'match', 'matches')]), ''].join('\n'),
  );
}

function asJson(matches: readonly Match[]): string {
  return `${JSON.stringify({ version: 1, matches: matches.map((match) => ({ text: textOfMatch(match), html: htmlOf(match) })) }, null, 2)}\n`;
}

function htmlOf({ element, value }: Match): string {
  return serialize(value ?? element ?? '');
}

function asUsageError(error: unknown): UsageError {
  return new UsageError(
    printable(messageOf(error) + (error instanceof ExplainedError ? `\n${error.detail}` : '')),
  );
}
