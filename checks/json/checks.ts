// The checks of the JSON directives: `has`, `is`, `ismany`, `count` and `set`.
import { counted } from '../../platform/plural.js';
import {
  type CheckContext,
  type Directive,
  type DirectiveCheck,
  InvalidDirective,
} from '../fixture/directive.js';
import { requireFile } from '../html/pages.js';
import { didYouMean, nearest } from '../nearest.js';
import type { Failure } from '../report/result.js';
import { indentedList, quoted } from '../text.js';
import { documentAt } from './documents.js';
import { describeItem, explainNoMatch, listMatches, misspeltFilterKey } from './explain.js';
import { type Json, type Node, parseJsonPath, select, type Selection } from './json-path.js';
import { jsonOperands } from './syntax.js';
import { describeDifferences, isEqual, prettyJson, preview } from './values.js';

/** A directive's evaluated arguments. */
interface Subject extends Selection {
  readonly directive: Directive;
  readonly context: CheckContext;
  readonly document: Json;
  /** The path, quoted for a message. */
  readonly shown: string;
  readonly values: readonly unknown[];
}

type Problem = Omit<Failure, 'line'>;

/** The closest match is searched for among this many. */
const COMPARED_MATCHES = 200;

export const checkHas = jsonCheck((subject) => {
  const { directive, matches, values, shown } = subject;
  if (values.length === 0 && directive.negated) {
    if (matches.length === 0) return vacuousCheck(subject);
    return { message: `${shown} is there, and the check forbids that`, detail: whatMatched(matches) };
  }
  if (matches.length === 0) return noMatch(subject);
  return values.length === 0 ? undefined : compareMatches(subject);
});

export const checkIs = jsonCheck((subject) => requireOneMatch(subject) ?? compareMatches(subject));

export const checkIsMany = jsonCheck((subject) => {
  const { matches, values, shown, context } = subject;
  if (matches.length === 0) return noMatch(subject);
  const actual = matches.map((match) => match.value);
  const sortedLines = (list: readonly unknown[]): string =>
    list
      .map((value) => preview(value, 400))
      .sort()
      .join('\n');
  const diff = { expected: sortedLines(values), actual: sortedLines(actual) };
  if (matches.length !== values.length) {
    const message = `${shown} has ${matchCount(matches)}; expected ${values.length}`;
    return { message, detail: whatMatched(matches), diff };
  }
  const unlisted = matches.filter((match) => !values.some((value) => isEqual(value, match.value)));
  if (unlisted.length > 0) {
    const message = `${shown} has ${matchCount(unlisted)} that the check does not list`;
    return { message, detail: `Not listed:\n${listMatches(unlisted)}`, diff };
  }
  const unmatched = values.find((value) => !actual.some((other) => isEqual(value, other)));
  if (!context.strict || unmatched === undefined) return undefined;
  return { message: `the check lists ${preview(unmatched)}, which no match of ${shown} equals`, diff };
});

export const checkCount = jsonCheck((subject) => {
  const { matches, values, shown } = subject;
  const [expected] = values;
  if (matches.length === expected) return expected === 0 ? vacuousCheck(subject) : undefined;
  const detail = matches.length === 0 ? explainNoMatch(subject) : whatMatched(matches);
  return { message: `${shown} has ${matchCount(matches)}; expected ${preview(expected)}`, detail };
});

const assignVariable = jsonCheck((subject) => {
  const problem = requireOneMatch(subject);
  const [name = ''] = subject.directive.args;
  if (!problem) subject.context.variables.set(name, subject.matches[0]?.value);
  return problem;
});

export const checkSet: DirectiveCheck = (directive, context) => {
  const [name = ''] = directive.args;
  if (context.variables.has(name))
    throw new InvalidDirective(`\`$${name}\` is set already; a name can be set only once`);
  context.variables.set(name, undefined);
  return assignVariable(directive, context);
};

/** Evaluates the arguments, and puts the file's name and the directive's line on the problem. */
function jsonCheck(check: (subject: Subject) => Problem | undefined): DirectiveCheck {
  return (directive, context) => {
    const operands = jsonOperands(directive);
    const path = parseJsonPath(operands.path);
    const values = operands.values.map((text) =>
      directive.name === 'count' ? parseCount(text) : parseValue(text, context),
    );
    // A variable whose `set` failed has no value. That failure is the cause, and has been reported.
    if (values.includes(undefined)) return [];
    const pattern = operands.file ?? context.crateJson;
    if (pattern === undefined) {
      throw new InvalidDirective(
        `there is no crate to take the JSON file's name from; write \`${directive.name} FILE JSONPATH\``,
      );
    }
    const file = requireFile(context.site, pattern);
    const document = documentAt(context.site, file);
    const problem = check({
      ...select(path, document),
      directive,
      context,
      document,
      values,
      shown: quoted(path.source),
    });
    return problem ? [{ ...problem, line: directive.line, message: `${file}: ${problem.message}` }] : [];
  };
}

function parseCount(text: string): number {
  if (/^\+?\d+$/.test(text)) return Number(text);
  throw new InvalidDirective(`the last argument of \`count\` is a number, not ${quoted(text)}`);
}

function parseValue(text: string, { variables }: CheckContext): unknown {
  if (text.startsWith('$')) {
    if (variables.has(text.slice(1))) return variables.get(text.slice(1));
    const suggestion = didYouMean(
      text,
      [...variables.keys()].map((name) => `$${name}`),
    );
    throw new InvalidDirective(`no \`set\` before this line defines ${quoted(text)}${suggestion}`);
  }
  try {
    return JSON.parse(text);
  } catch {
    const advice = /^\s*[[{"]/.test(text)
      ? ''
      : `; a string needs its own double quotes, as in '${preview(text)}'`;
    throw new InvalidDirective(`the value ${quoted(text)} is not JSON${advice}`);
  }
}

function requireOneMatch(subject: Subject): Problem | undefined {
  const { matches, directive, shown } = subject;
  if (matches.length === 1) return undefined;
  if (matches.length === 0) return noMatch(subject);
  const message = `\`${directive.name}\` needs exactly one match, and ${shown} has ${matches.length}`;
  return { message, detail: whatMatched(matches) };
}

/** Some match must equal the value, or none when the directive is negated. */
function compareMatches(subject: Subject): Problem | undefined {
  const { directive, matches, shown } = subject;
  const [expected] = subject.values;
  const equal = matches.filter((match) => isEqual(expected, match.value));
  if (directive.negated) {
    if (equal.length === 0) return undefined;
    return {
      message: `${shown} is ${preview(expected)}, and the check forbids that`,
      detail: whatMatched(equal),
    };
  }
  if (equal.length > 0) return undefined;
  const actual = closestValue(expected, matches);
  const message =
    matches.length === 1
      ? `${shown} is ${preview(actual, 60)}; expected ${preview(expected, 60)}`
      : `no match of ${shown} equals ${preview(expected, 60)}`;
  const places = describeDifferences(expected, actual).filter((line) => !line.startsWith('@:'));
  const detail = [
    whatMatched(matches),
    ...(places.length > 0 ? [`Where the value differs:\n${indentedList(places, String)}`] : []),
    ...namesOfIds(subject, [expected, actual]),
  ];
  return {
    message,
    detail: detail.join('\n'),
    diff: { expected: prettyJson(expected), actual: prettyJson(actual) },
  };
}

function closestValue(expected: unknown, matches: readonly Node[]): unknown {
  const cost = (value: unknown): number => describeDifferences(expected, value).length;
  const costs = matches.slice(0, COMPARED_MATCHES).map(({ value }) => ({ value, cost: cost(value) }));
  const least = costs.reduce((lowest, { cost }) => Math.min(lowest, cost), Infinity);
  const best = costs.filter((entry) => entry.cost === least).map((entry) => entry.value);
  return nearest(preview(expected), best, preview, 1)[0];
}

/** A number in a variable is nearly always an item's id. */
function namesOfIds({ directive, document }: Subject, values: readonly unknown[]): string[] {
  if (!directive.args.at(-1)?.startsWith('$')) return [];
  return values.flatMap((value) => {
    const item = typeof value === 'number' ? describeItem(document, value) : undefined;
    return item === undefined ? [] : [`${preview(value)} is the id of the ${item}.`];
  });
}

/** For `--strict`: a check for absence is vacuous when the value that it looks inside does not exist either. */
function vacuousCheck(subject: Subject): Problem | undefined {
  const { context, path, stop } = subject;
  const last = path.steps.at(-1);
  if (!context.strict || !stop || !last) return undefined;
  if (stop.step !== last) {
    const scope = quoted(path.source.slice(0, last.start));
    const advice = `To assert that it is absent, end the path after ${quoted(path.source.slice(stop.step.start, stop.step.end))}.`;
    return {
      message: `this check cannot fail: its scope ${scope} matches nothing`,
      detail: `${explainNoMatch(subject)}\n${advice}`,
    };
  }
  const typo = misspeltFilterKey(subject);
  return (
    typo && {
      message: `this check cannot fail: no candidate has the key \`${typo.key}\`; did you mean \`${typo.meant}\`?`,
    }
  );
}

function noMatch(subject: Subject): Problem {
  return { message: `nothing matches ${subject.shown}`, detail: explainNoMatch(subject) };
}

function whatMatched(matches: readonly Node[]): string {
  return `What matched:\n${listMatches(matches)}`;
}

function matchCount(matches: readonly Node[]): string {
  return counted(matches.length, 'match', 'matches');
}
