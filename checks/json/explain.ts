// Says why a JSONPath matched nothing, in terms of the keys and values that the document has instead.
import { jsonpath } from 'json-p3';
import { isRecord } from '../../platform/json.js';
import { counted } from '../../platform/plural.js';
import { formatLocation } from '../../platform/json-location.js';
import { bestMatchForName, nearest } from '../nearest.js';
import { indentedList, quoted } from '../text.js';
import type { Node, Selection, Step } from './json-path.js';
import { childrenOf, ownMember, preview } from './values.js';

const { expressions, selectors } = jsonpath;
const LISTED_NAMES = 12;

/** The step at which matching stopped, and what is there instead. Empty when the path matched. */
export function explainNoMatch({ path, stop }: Selection): string {
  if (!stop) return '';
  const { step, nodes } = stop;
  const stepText = quoted(path.source.slice(step.start, step.end).trim());
  const reached = quoted(path.source.slice(0, step.start).trim());
  const heading = `Matching stopped at ${stepText}, after ${reached} matched ${counted(nodes.length, 'value')}.`;
  return [heading, ...alternatives(step, inputsOf(step, nodes))].join('\n');
}

/** The matches, one per line, each with its location. */
export function listMatches(matches: readonly Node[]): string {
  return indentedList(matches, (match) => `${describeLocation(match)}: ${preview(match.value)}`);
}

/** An id means little to a reader, so a location inside an item of rustdoc's JSON also gets the item's name. */
export function describeLocation({ location, root }: Node): string {
  const [table, id] = location;
  const item = table === 'index' && id !== undefined ? describeItem(root, id) : undefined;
  return item === undefined ? formatLocation(location) : `${formatLocation(location)} (in ${item})`;
}

/** Such as ``struct `Circle` ``. Undefined when the document is not rustdoc's JSON, or has no such item. */
export function describeItem(document: unknown, id: string | number): string | undefined {
  const item = ownMember(ownMember(document, 'index'), String(id));
  if (!isRecord(item) || !isRecord(item.inner)) return undefined;
  const [kind] = Object.keys(item.inner);
  return typeof item.name === 'string' ? `${kind} \`${item.name}\`` : kind;
}

/** A key in the last step's filter that no candidate has, and that looks like a typo of one that they do have. */
export function misspeltFilterKey({ stop }: Selection): { key: string; meant: string } | undefined {
  if (!stop) return undefined;
  const candidates = inputsOf(stop.step, stop.nodes).flatMap(childrenOf);
  for (const { query } of filterTests(stop.step)) {
    const [first] = query.segments[0]?.selectors ?? [];
    if (!(first instanceof selectors.NameSelector)) continue;
    const keys = keysOf(candidates);
    const meant = keys.includes(first.name) ? undefined : bestMatchForName(first.name, keys);
    if (meant !== undefined) return { key: first.name, meant };
  }
  return undefined;
}

/** The values that a step selects from: for `..`, all of the descendants too. */
function inputsOf({ segment }: Step, nodes: readonly Node[]): unknown[] {
  const values: unknown[] = nodes.map((node) => node.value);
  if (segment.token.kind !== jsonpath.TokenKind.DDOT) return values;
  for (const value of values)
    for (const child of childrenOf(value)) if (typeof child === 'object') values.push(child);
  return values;
}

function alternatives(step: Step, values: readonly unknown[]): string[] {
  const [selector] = step.segment.selectors;
  const candidates = values.flatMap(childrenOf);
  if (candidates.length === 0) return [`What is there instead: ${nameList(distinctPreviews(values))}`];
  if (selector instanceof selectors.FilterSelector) return filterAlternatives(step, candidates);
  const keys = keysOf(values);
  const wanted = selector instanceof selectors.NameSelector ? selector.name : '';
  if (keys.length > 0) return [`The keys there: ${nameList(keys, wanted)}`];
  const longest = values.filter(Array.isArray).reduce((most, array) => Math.max(most, array.length), 0);
  return [`That is an array of ${counted(longest, 'element')}; use \`[*]\`, or an index below ${longest}.`];
}

/** For each member that the filter tests, the values that it has in the candidates. */
function filterAlternatives(step: Step, candidates: readonly unknown[]): string[] {
  const lines = filterTests(step).map(({ query, literal }) => {
    const member = query.toString().replace('$', '@');
    let values: readonly unknown[] = candidates;
    for (const {
      selectors: [selector],
    } of query.segments) {
      if (!(selector instanceof selectors.NameSelector))
        return `None of the ${candidates.length} candidates passes the test of \`${member}\`.`;
      const inner = values
        .map((value) => ownMember(value, selector.name))
        .filter((value) => value !== undefined);
      if (inner.length === 0) {
        const keys = keysOf(values);
        return `No candidate has \`${member}\`. The keys there: ${keys.length > 0 ? nameList(keys, selector.name) : 'none'}`;
      }
      values = inner;
    }
    return `The values of \`${member}\` there: ${nameList(distinctPreviews(values), literal)}`;
  });
  return [...new Set(lines)];
}

interface FilterTest {
  readonly query: jsonpath.JSONPathQuery;
  /** What the member is compared with, if that is a constant. */
  readonly literal?: string;
}

function filterTests({ segment }: Step): FilterTest[] {
  const testsIn = (expression: jsonpath.expressions.FilterExpression, literal?: string): FilterTest[] => {
    if (expression instanceof expressions.RelativeQuery) return [{ query: expression.path, literal }];
    if (expression instanceof expressions.LogicalExpression) return testsIn(expression.expression);
    if (expression instanceof expressions.PrefixExpression) return testsIn(expression.right);
    if (expression instanceof expressions.FunctionExtension)
      return expression.args.flatMap((arg) => testsIn(arg));
    if (!(expression instanceof expressions.InfixExpression)) return [];
    const sides = [expression.left, expression.right];
    const constant = sides.find((side) => side instanceof expressions.StringLiteral);
    return sides.flatMap((side) => testsIn(side, constant && JSON.stringify(constant.value)));
  };
  return segment.selectors.flatMap((selector) =>
    selector instanceof selectors.FilterSelector ? testsIn(selector.expression) : [],
  );
}

function keysOf(values: readonly unknown[]): string[] {
  return [...new Set(values.filter(isRecord).flatMap((value) => Object.keys(value)))];
}

function distinctPreviews(values: readonly unknown[]): string[] {
  return [...new Set([...new Set(values)].map((value) => preview(value, 60)))];
}

/** The names that are nearest to `wanted` come first. */
function nameList(names: readonly string[], wanted = ''): string {
  const shown = wanted === '' ? names.slice(0, LISTED_NAMES) : nearest(wanted, names, String, LISTED_NAMES);
  const more = names.length > shown.length ? `, and ${names.length - shown.length} more` : '';
  return shown.join(', ') + more;
}
