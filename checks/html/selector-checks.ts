// The directives that test what a selector matches: `has`, `matches`, `is` and `count`.
import { counted } from '../../platform/plural.js';
import { type CheckContext, type Directive, InvalidDirective } from '../fixture/directive.js';
import type { Failure } from '../report/result.js';
import { foldSpaces, quoted } from '../text.js';
import { withinTimeLimit } from '../time-limit.js';
import { closestText, explainBrokenTags, explainNoMatch, listMatches } from './explain.js';
import { pageAt, requireFile } from './pages.js';
import { compilePythonRegex } from './python-regex.js';
import { type Match, parseSelector, selectAll, type Selector, textOfMatch } from './selector.js';
import type { Page } from './tree.js';

export interface Selection {
  readonly path: string;
  readonly page: Page;
  readonly selector: Selector;
  readonly matches: readonly Match[];
}

const VERBS: Readonly<Record<string, string>> = { has: 'contains', matches: 'matches', is: 'is exactly' };

export async function checkSelected(directive: Directive, context: CheckContext): Promise<Failure[]> {
  const { name, negated, line } = directive;
  const [path = '', source = '', pattern = ''] = directive.args;
  const selection = await selectIn(context, path, source);
  const { selector, matches } = selection;
  const hits = matchesWithText(name, pattern, selection);
  const wanted = pattern === '' && name !== 'is' ? '' : `${VERBS[name]} ${quoted(pattern)}`;
  if (negated) {
    if (hits.length === 0) return context.strict ? vacuousCheck(line, selection, wanted !== '') : [];
    const message = `${quoted(selector.source)} ${wanted || 'is there'}, and the check forbids that`;
    return [failureIn(selection, line, message, `What matched:\n${listMatches(hits)}`)];
  }
  if (context.strict && wanted === '' && hits.some(isComputedValue)) {
    const message = `this check cannot fail: ${quoted(selector.source)} always has a value; compare it with \`is\``;
    return [failureIn(selection, line, message, '')];
  }
  if (hits.length > 0) return [];
  if (matches.length === 0) return [noMatch(selection, line)];
  const detail = `The selector has ${counted(matches.length, 'match', 'matches')}:\n${listMatches(matches)}`;
  const failure = failureIn(selection, line, `no match of ${quoted(selector.source)} ${wanted}`, detail);
  if (name === 'matches') return [failure];
  return [{ ...failure, diff: closestText(pattern, matches.map(textOfMatch), name === 'is') }];
}

export async function checkCount(
  { args, negated, line }: Directive,
  context: CheckContext,
): Promise<Failure[]> {
  const [path = '', source = ''] = args;
  const pattern = args.length === 4 ? (args[2] ?? '') : '';
  const last = args.at(-1) ?? '';
  if (!/^\s*\+?\d+\s*$/.test(last))
    throw new InvalidDirective(`the last argument of \`count\` is a number, not ${quoted(last)}`);
  const expected = Number(last);
  const selection = await selectIn(context, path, source);
  const hits = matchesWithText('has', pattern, selection);
  if ((hits.length === expected) !== negated) {
    return context.strict && hits.length === 0 ? vacuousCheck(line, selection, pattern !== '') : [];
  }
  const found = counted(hits.length, 'match', 'matches');
  const withText = pattern === '' ? '' : ` with ${quoted(pattern)}`;
  const wanted = negated ? 'any other number' : expected;
  const message = `${quoted(source)} has ${found}${withText}; expected ${wanted}`;
  const { matches, selector, page } = selection;
  if (matches.length === 0) return [failureIn(selection, line, message, explainNoMatch(selector, page))];
  const failure = failureIn(
    selection,
    line,
    message,
    `What matched:\n${listMatches(hits.length > 0 ? hits : matches)}`,
  );
  return [
    hits.length > 0 ? failure : { ...failure, diff: closestText(pattern, matches.map(textOfMatch), false) },
  ];
}

export async function selectIn(
  { site }: Pick<CheckContext, 'site'>,
  pathPattern: string,
  source: string,
): Promise<Selection> {
  const selector = await parseSelector(source);
  const path = requireFile(site, pathPattern);
  const page = pageAt(site, path);
  // No selector can match here, so a check for absence would pass without having looked at anything.
  if (page.elements.length === 0)
    throw new Error(`${path} has no HTML element, so it is empty or is not a page`);
  return { path, page, selector, matches: selectAll(selector, page) };
}

export function noMatch(selection: Selection, line: number): Failure {
  const { selector, page } = selection;
  return failureIn(
    selection,
    line,
    `nothing matches ${quoted(selector.source)}`,
    explainNoMatch(selector, page),
  );
}

export function failureIn({ path, page }: Selection, line: number, message: string, detail: string): Failure {
  const [unclosed] = page.unclosed;
  const note = unclosed ? ` (a <${unclosed.tag}> on the page is never closed)` : '';
  return {
    line,
    message: `${path}: ${message}${note}`,
    detail: [detail, explainBrokenTags(page)].filter(Boolean).join('\n') || undefined,
  };
}

/** An XPath string or number. A boolean is left out, because a false one is no match. */
function isComputedValue({ element, value }: Match): boolean {
  return element === undefined && value !== 'true';
}

function matchesWithText(name: string, pattern: string, { matches, selector }: Selection): readonly Match[] {
  const folded = foldSpaces(pattern);
  if (name === 'is') return matches.filter((match) => foldSpaces(textOfMatch(match)) === folded);
  if (pattern === '') return matches;
  const contains = (match: Match): boolean => foldSpaces(textOfMatch(match)).includes(folded);
  if (name === 'has') return matches.filter(contains);
  // Fixtures written for htmldocck.py rely on an attribute's pattern being plain text, so that reading comes first.
  const literalHits = selector.attribute === undefined ? [] : matches.filter(contains);
  if (literalHits.length > 0) return literalHits;
  const regex = compilePythonRegex(pattern);
  return withinTimeLimit('the regex', () => matches.filter((match) => regex.test(textOfMatch(match))));
}

/** For `--strict`: a check for absence is vacuous when the element that it looks inside does not exist either. */
function vacuousCheck(line: number, selection: Selection, hasPattern: boolean): Failure[] {
  const { selector, page, matches } = selection;
  if (matches.length > 0) return [];
  const stages = selector.stages();
  const innermost = stages.findLastIndex((stage) => stage.axis !== 'self');
  const outer = stages.slice(0, Math.max(0, innermost));
  const scope = outer.at(-1);
  const detail = (): string => explainNoMatch(selector, page);
  if (scope && withinTimeLimit('the selector', () => scope.select(page)).length === 0) {
    const text = quoted(outer.map((stage) => stage.step).join(''));
    return [
      failureIn(selection, line, `this check cannot fail: its outer scope ${text} matches nothing`, detail()),
    ];
  }
  if (scope || !hasPattern) return [];
  const advice = "to assert that the element is absent, give '' as the text";
  const message = `this check cannot fail: its scope ${quoted(selector.source)} matches nothing; ${advice}`;
  return [failureIn(selection, line, message, detail())];
}
