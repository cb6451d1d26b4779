// The `snapshot` directive: one element, compared with a file beside the fixture.
import type { CheckContext, Directive } from '../fixture/directive.js';
import type { Failure } from '../report/result.js';
import { compareFileSnapshot, trimTrailingNewlines } from '../snapshot/compare.js';
import { quoted } from '../text.js';
import { explainBrokenTags, listMatches } from './explain.js';
import { failureIn, noMatch, selectIn } from './selector-checks.js';
import { textOfMatch } from './selector.js';
import { serialize } from './serialize.js';
import { childElements, type Element, parsePage, tailOf } from './tree.js';

export async function checkSnapshot({ args, line }: Directive, context: CheckContext): Promise<Failure[]> {
  const [name = '', path = '', source = ''] = args;
  const file = context.snapshotFile(`${name}.html`);
  const selection = await selectIn(context, path, source);
  const [match, ...others] = selection.matches;
  if (!match) return [noMatch(selection, line)];
  if (others.length > 0) {
    const message = `a snapshot needs one match, and ${quoted(source)} has ${others.length + 1}`;
    return [failureIn(selection, line, message, listMatches(selection.matches))];
  }
  const tree = selection.selector.wantsText || match.value !== undefined ? undefined : match.element;
  const actual = tree ? serialize(tree) + serialize(tailOf(tree)) : textOfMatch(match);
  const channel = context.channel();
  const failures = compareFileSnapshot({
    file,
    line,
    actual: actual.replaceAll(channel, '{{channel}}'),
    matches(stored) {
      const expected = stored.replaceAll('{{channel}}', () => channel);
      if (!tree) return trimTrailingNewlines(expected) === trimTrailingNewlines(actual);
      return sameTree(parsePage(expected, 'xml').document, parsePage(actual, 'xml').document);
    },
  });
  return failures.map((failure) => ({
    ...failure,
    message: `${selection.path}: ${failure.message}`,
    detail: explainBrokenTags(selection.page) || undefined,
  }));
}

function sameTree(expected: Element, actual: Element): boolean {
  const actualChildren = childElements(actual);
  const actualTexts = textsBetween(actual);
  const expectedChildren = childElements(expected);
  return (
    expected.tag === actual.tag &&
    expected.attributes.size === actual.attributes.size &&
    [...expected.attributes].every(([name, value]) => actual.attributes.get(name) === value) &&
    expectedChildren.length === actualChildren.length &&
    textsBetween(expected).every(
      (text, index) => text === '*' || text.trim() === actualTexts[index]?.trim(),
    ) &&
    expectedChildren.every((child, index) => {
      const other = actualChildren[index];
      return other !== undefined && sameTree(child, other);
    })
  );
}

/** The text before the first child element, and after each. */
function textsBetween(element: Element): string[] {
  const texts = [''];
  for (const child of element.children) {
    if (typeof child === 'string') texts[texts.length - 1] = child;
    else texts.push('');
  }
  return texts;
}
