// `docproof query`: shows what a selector matches on a page or a JSONPath in a JSON file, or suggests a directive.
import type { Command } from 'commander';
import { ExplainedError, requireFile } from '../checks/html/pages.js';
import { isJsonFile } from '../platform/json-file.js';
import { siteAround } from '../checks/json/documents.js';
import { isJsonPath } from '../checks/json/syntax.js';
import { openSite, type Site } from '../checks/site.js';
import { printable } from '../checks/text.js';
import { messageOf, UsageError } from '../platform/errors.js';
import { isFile, isFolder } from '../platform/file-kind.js';
import { extensionOf } from '../platform/paths.js';
import { matchesAsJson, queryPage, type QueryFlags } from './query-page.js';

interface Target {
  readonly site: Site;
  readonly path: string;
  readonly query: string;
  readonly isJson: boolean;
}

const EXAMPLES = `
Examples:
  docproof query target/doc shapes/struct.Circle.html '//h4[@class="code-header"]'
  docproof query target/doc shapes/index.html 'css:.item-table a::attr(href)'
  docproof query --suggest target/doc shapes/struct.Circle.html 'pub fn area'
  docproof query target/doc/shapes.json '$.index[?(@.name=="area")].inner.function.sig'`;

export function define(command: Command): void {
  command
    .usage('[options] <site> <page> <selector>\n       docproof query [options] <file.json> <jsonpath>')
    .argument('<site>', 'the folder that a generator wrote, or a JSON file')
    .argument('<page>', 'a path within the site; after a JSON file, the JSONPath')
    .argument('[selector]', 'an XPath, css:SELECTOR or a JSONPath; with --suggest, a text to look for')
    .option('--suggest', 'print a directive that checks for the text, ready to paste')
    .option('--html', "print each match's HTML, as a snapshot would hold it")
    .option('--json', 'print the matches as JSON')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(
  first: string,
  second: string,
  third: string | undefined,
  flags: QueryFlags,
): Promise<void> {
  const { site, path, query, isJson } =
    third === undefined ? jsonFileTarget(first, second) : siteTarget(first, second, third, flags);
  if (isJson && flags.html) throw new UsageError(`--html needs a page, and ${path} is JSON`);
  warnOfOverriddenFlags(flags);
  const answer = isJson ? (await import('./query-json.js')).queryJson : queryPage;
  try {
    process.stdout.write(await answer(site, path, query, flags));
  } catch (error) {
    if (!(error instanceof ExplainedError)) throw asUsageError(error);
    if (flags.json) process.stdout.write(matchesAsJson([]));
    process.stderr.write(printable(`${path}: ${error.message}\n${error.detail}`).trimEnd() + '\n');
    process.exitCode = 1;
  }
}

function jsonFileTarget(file: string, query: string): Target {
  if (isJsonFile(file) || (isFile(file) && isJsonPath(query)))
    return { ...siteAround(file), query, isJson: true };
  if (!isFile(file) && !isFolder(file)) throw new UsageError(`${file}: no such file or folder`);
  throw new UsageError('an argument is missing; give SITE PAGE SELECTOR, or FILE.json JSONPATH');
}

function siteTarget(folder: string, pattern: string, query: string, { suggest }: QueryFlags): Target {
  const site = openSite(folder);
  try {
    const path = requireFile(site, pattern);
    return { site, path, query, isJson: extensionOf(path) === '.json' || (!suggest && isJsonPath(query)) };
  } catch (error) {
    throw asUsageError(error);
  }
}

/** Each of these flags chooses what is printed, and the first one that is given wins. */
function warnOfOverriddenFlags(flags: QueryFlags): void {
  const [winner, ...others] = (['suggest', 'json', 'html'] as const).filter((name) => flags[name]);
  for (const name of others)
    process.stderr.write(`warning: --${name} has no effect together with --${winner}\n`);
}

function asUsageError(error: unknown): UsageError {
  const detail = error instanceof ExplainedError ? `\n${error.detail}` : '';
  return new UsageError(printable(messageOf(error) + detail));
}
