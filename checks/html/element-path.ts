// The path dialect of Python's ElementTree, with the ways in which it departs from XPath 1.0.
import { groupBy } from '../../platform/grouping.js';
import { memoized } from '../../platform/lazy.js';
import type { Path, Stage } from './selector.js';
import { childElements, descendants, type Element, type Page, textOf } from './tree.js';

const MAX_MATCHES = 2_000_000;
const MAX_CHEAP_STEPS = 12;

interface Step extends Omit<Stage, 'select'> {
  readonly apply: (elements: readonly Element[], page: Page) => Element[];
  /** The value in `[@id="value"]`. */
  readonly id?: string;
}

const NAME = '[\\p{L}_][\\p{L}\\p{N}_.-]*';
const STRING = `"[^"]*"|'[^']*'`;
const MOVE = new RegExp(`(//|/|(?<=[\\]*]))(${NAME}|\\*|\\.\\.?)`, 'uy');
const TEST = new RegExp(`/?\\[\\s*(@\\s*)?(${NAME}|\\.)\\s*(?:(!?=)\\s*(${STRING})\\s*)?\\]`, 'uy');
const POSITION = /\/?\[\s*(?:(0*[1-9]\d*)|last\s*\(\s*\)\s*(?:-(0*[1-9]\d*))?)\s*\]/y;

/** Returns `undefined` when the expression is not in this dialect. */
export function compileElementPath(expression: string): Path | undefined {
  if (!/^\.?\/\//.test(expression)) return undefined;
  const source = expression.replace(/^\./, '').replace(/\/$/, '/*');
  const steps: Step[] = [];
  for (let at = 0; at < source.length;) {
    const step = readStep(source, at);
    if (!step) return undefined;
    steps.push(step);
    at += step.step.length;
  }
  return {
    isCheap:
      steps.length <= MAX_CHEAP_STEPS && source.split('//').length <= 4 && !/\[\s*[^\s@\d]/.test(source),
    select: (page) => follow(withIdLookup(steps), page).map((element) => ({ element })),
    stages: () =>
      steps.map(({ step, axis }, index) => ({
        step,
        axis,
        select: (page) => follow(steps.slice(0, index + 1), page),
      })),
  };
}

/** A path that starts with `//tag[@id="value"]` need not search the whole page. */
function withIdLookup(steps: readonly Step[]): readonly Step[] {
  const [move, test, ...rest] = steps;
  if (move?.axis !== 'descendant' || test?.id === undefined) return steps;
  const name = move.step.slice('//'.length);
  const apply = ([root]: readonly Element[], page: Page): Element[] =>
    (elementsById(page).get(test.id) ?? []).filter(
      (found) => found !== root && (name === '*' || found.tag === name),
    );
  return [{ ...move, apply }, ...rest];
}

const elementsById = memoized((page: Page) =>
  groupBy(page.elements, ({ attributes }) => attributes.get('id')),
);

// Paths start at the root element, so `//` never matches it. A fragment with several roots has none to skip.
function follow(steps: readonly Step[], page: Page): Element[] {
  const roots = childElements(page.document);
  return steps.reduce(
    (elements, step) => step.apply(elements, page),
    roots.length === 1 ? roots : [page.document],
  );
}

function readStep(source: string, at: number): Step | undefined {
  const read = (sticky: RegExp): RegExpExecArray | null => {
    sticky.lastIndex = at;
    return sticky.exec(source);
  };
  const move = read(MOVE);
  if (move) return moveStep(move[0], move[1] === '//', move[2] ?? '');
  const position = read(POSITION);
  if (position) {
    return positionStep(position[0], position[1] ? Number(position[1]) - 1 : -1 - Number(position[2] ?? 0));
  }
  const test = read(TEST);
  if (!test) return undefined;
  const [step, sigil, name = '', operator, string] = test;
  if (name === '.' && (sigil || !operator)) return undefined;
  const accepts = (text: string): boolean =>
    !operator || (text === string?.slice(1, -1)) === (operator === '=');
  const holds = predicate(sigil !== undefined, name, accepts);
  const id = sigil && name === 'id' && operator === '=' ? string?.slice(1, -1) : undefined;
  return { step, axis: 'self', id, apply: (elements) => elements.filter(holds) };
}

function moveStep(step: string, deep: boolean, name: string): Step | undefined {
  if (name.startsWith('.') && deep) return undefined;
  if (name === '.') return { step, axis: 'self', apply: (elements) => [...elements] };
  if (name === '..') return { step, axis: 'other', apply: parentsOf };
  const below = deep ? descendants : (_page: Page, element: Element) => childElements(element);
  // As in ElementTree, an element that is reached by two routes is matched twice.
  const apply = (elements: readonly Element[], page: Page): Element[] => {
    const found: Element[] = [];
    for (const element of elements) {
      for (const inner of below(page, element)) if (name === '*' || inner.tag === name) found.push(inner);
      if (found.length > MAX_MATCHES)
        throw new Error(`the selector is over the limit of ${MAX_MATCHES} matches`);
    }
    return found;
  };
  return { step, axis: deep ? 'descendant' : 'child', apply };
}

function parentsOf(elements: readonly Element[]): Element[] {
  return [...new Set(elements.flatMap(({ parent }) => (parent?.parent ? [parent] : [])))];
}

// The position is among the siblings of the same tag, whatever came before it in the path.
function positionStep(step: string, index: number): Step {
  const apply = (elements: readonly Element[]): Element[] => {
    const chosen = new Set<Element | undefined>();
    for (const parent of parentsOf(elements)) {
      const children = childElements(parent);
      for (const tag of new Set(children.map((child) => child.tag))) {
        chosen.add(children.filter((child) => child.tag === tag).at(index));
      }
    }
    return elements.filter((element) => chosen.has(element));
  };
  return { step, axis: 'self', apply };
}

function predicate(
  isAttribute: boolean,
  name: string,
  accepts: (text: string) => boolean,
): (element: Element) => boolean {
  if (name === '.') return (element) => accepts(textOf(element));
  if (!isAttribute) {
    return (element) => childElements(element).some((child) => child.tag === name && accepts(textOf(child)));
  }
  return (element) => {
    const value = element.attributes.get(name);
    return value !== undefined && accepts(value);
  };
}
