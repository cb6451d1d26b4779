// Small changes to a crate, each with the rule that it must trigger and, if it breaks, a user's code that shows so.
import { parse } from 'smol-toml';
import { isRecord } from '../../../platform/json.js';
import { packageFile } from '../../../platform/package-files.js';
import { readText } from '../../../platform/text-file.js';

export interface RuleCase {
  /** The module that holds it in the test crate. */
  readonly module: string;
  /** The rule of the first entry, or `none` for a change that gives no entry. */
  readonly rule: string;
  readonly before: string;
  readonly after: string;
  /** Every entry, as `impact title: reason`. */
  readonly entries: readonly string[];
  /** Statements that compile against the old crate. They must fail against the new one just if an entry is breaking. */
  readonly user?: string;
}

const CASES_FILE = packageFile('checks', 'api', 'rules', 'cases.toml');

export function ruleCases(): RuleCase[] {
  const cases = Object.entries(parse(readText(CASES_FILE))).flatMap(([rule, list]) =>
    tablesIn(list).map((fields) => ({ rule, fields })),
  );
  return cases.map(({ rule, fields }, index) => {
    const module = `case${index}`;
    const text = (value: unknown): string => String(value).replaceAll('MACRO', `${module}_macro`);
    const { code, entries, user } = fields;
    return {
      module,
      rule,
      before: text(code).replace(EDIT, '$1'),
      after: text(code).replace(EDIT, '$2'),
      entries: Array.isArray(entries) ? entries.map(String) : [],
      user: user === undefined ? undefined : text(user),
    };
  });
}

function tablesIn(list: unknown): Record<string, unknown>[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}

const EDIT = /«([^»]*?)→([^»]*)»/g;

/** One crate holds all cases, each in its module, so that each side is built once. */
export function crateWith(cases: readonly RuleCase[], side: 'before' | 'after'): string {
  return cases.map((each) => `pub mod ${each.module} {\n${each[side]}\n}\n`).join('');
}

/** The rules for which rustc rejects a user's code. */
export function provenRules(): Set<string> {
  const proven = ruleCases().filter(
    ({ user, entries }) => user && /^(breaking|may break) /.test(entries[0] ?? ''),
  );
  return new Set(proven.map(({ rule }) => rule));
}
