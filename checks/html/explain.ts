// Says why a selector or a text did not match, in terms of what the page holds instead.
import { counted } from '../../platform/plural.js';
import { closestSubstring } from '../nearest.js';
import type { Failure } from '../report/result.js';
import { foldSpaces, indentedList, quoted, shorten } from '../text.js';
import { withinTimeLimit } from '../time-limit.js';
import { type Match, type Selector, type Stage, textOfMatch } from './selector.js';
import { startTag } from './serialize.js';
import { childElements, descendants, type Element, type Page, lineAndColumn } from './tree.js';

/** Bounds the search for the closest text, in pattern characters times text characters. */
const COMPARISON_BUDGET = 40_000_000;

/** The step at which matching stopped, and what is there instead. */
export function explainNoMatch(selector: Selector, page: Page): string {
  return withinTimeLimit('the selector', () => {
    let reached = '';
    let elements = [page.document];
    const stages = selector.stages();
    for (const stage of stages) {
      const next = stage.select(page);
      if (next.length === 0) return explainStop(stage, reached, elements, page);
      reached += stage.step;
      elements = next;
    }
    if (stages.length === 0 || selector.attribute === undefined) return '';
    return explainStop({ step: `/@${selector.attribute}`, axis: 'self' }, reached, elements, page);
  });
}

/** Lists the matches, one per line. */
export function listMatches(matches: readonly Match[]): string {
  return indentedList(matches, (match) => {
    const text = shorten(foldSpaces(textOfMatch(match)));
    return match.element ? `${shorten(startTag(match.element))} ${text}`.trimEnd() : text;
  });
}

/** The text nearest to `pattern` as a diff: a whole candidate when `whole` is set, and otherwise a substring of one. */
export function closestText(pattern: string, texts: readonly string[], whole: boolean): Failure['diff'] {
  const expected = foldSpaces(pattern);
  let budget = COMPARISON_BUDGET / (expected.length + 1);
  let best: { actual: string; cost: number } | undefined;
  for (const text of new Set(texts.map(foldSpaces))) {
    if (budget <= 0) break;
    const { substring, edits } = closestSubstring(expected, text.slice(0, budget));
    budget -= text.length;
    const cost = edits + (whole ? text.length - substring.length : 0);
    const actual = whole || text.length <= 2 * expected.length + 20 ? shorten(text, 2000) : substring;
    if (!best || cost < best.cost) best = { actual, cost };
  }
  return best && { expected, actual: best.actual };
}

/** Lists unbalanced tags, because they give the page a different tree than its author intended. */
export function explainBrokenTags(page: Page): string {
  const faults = [
    ...page.unclosed.map(
      (element) => `${shorten(startTag(element))} at ${lineAndColumn(page, element.offset)} is never closed`,
    ),
    ...page.strayEndTags.map(
      ({ tag, offset }) => `</${tag}> at ${lineAndColumn(page, offset)} closes nothing`,
    ),
  ];
  return faults.length === 0
    ? ''
    : `The page's tags do not pair up, which moves what follows them:\n${indentedList(faults, String)}`;
}

function explainStop(stage: Omit<Stage, 'select'>, reached: string, elements: Element[], page: Page): string {
  const step = quoted(stage.step.trim());
  const stop =
    reached === ''
      ? `Matching stopped at the first step, ${step}.`
      : `Matching stopped at ${step}, after ${quoted(reached)} matched ${counted(elements.length, 'element')}.`;
  const tags = [...new Set([...new Set(candidates(stage.axis, elements, page))].map(startTag))];
  if (tags.length === 0) return `${stop}\nThere are no elements inside.`;
  return `${stop}\nWhat is there instead:\n${indentedList(sortBySimilarity(stage.step, tags), (tag) => shorten(tag, 160))}`;
}

function candidates(axis: Stage['axis'], elements: readonly Element[], page: Page): readonly Element[] {
  const distinct = [...new Set(elements)].slice(0, 2000);
  if (axis === 'child') return distinct.flatMap(childElements);
  return axis === 'descendant' ? distinct.flatMap((element) => descendants(page, element)) : distinct;
}

function sortBySimilarity(step: string, tags: readonly string[]): string[] {
  const wanted = step
    .replace(/^[\s/>]+(?=\w)/, '<')
    .replace(/^\s*\./, 'class="')
    .replace(/^\s*#/, 'id="')
    .replace(/[[\]@]/g, '')
    .replaceAll("'", '"');
  return tags
    .map((tag) => ({ tag, edits: closestSubstring(wanted, tag.slice(0, 400)).edits }))
    .sort((a, b) => a.edits - b.edits)
    .map(({ tag }) => tag);
}
