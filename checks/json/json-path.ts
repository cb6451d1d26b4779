// JSONPath (RFC 9535), through json-p3. A query keeps its steps, so that a failure can say where matching stopped.
import {
  type FilterFunction,
  jsonpath,
  JSONPathEnvironment,
  JSONPathError,
  JSONPathNode,
  type JSONValue,
} from 'json-p3';
import { messageOf } from '../../platform/errors.js';
import { InvalidDirective } from '../fixture/directive.js';
import { quoted } from '../text.js';
import { withinTimeLimit } from '../time-limit.js';

export type Json = JSONValue;
export type Node = JSONPathNode;

export interface JsonPath {
  readonly source: string;
  readonly steps: readonly Step[];
}

/** One segment of a query, such as `.index` or `[?(@.name == 'f')]`. */
export interface Step {
  /** Where it starts and ends in the query's source. */
  readonly start: number;
  readonly end: number;
  readonly segment: jsonpath.JSONPathSegment;
}

export interface Selection {
  readonly path: JsonPath;
  readonly matches: readonly Node[];
  /** When nothing matches: the first step that matched nothing, and the nodes that it was applied to. */
  readonly stop?: { readonly step: Step; readonly nodes: readonly Node[] };
}

/** Longer than the limit on HTML selectors, because a document can be hundreds of megabytes. */
const TIME_LIMIT_SECONDS = 20;
/** A regex, a descendant step or a second `$` can take more than linear time. */
const CAN_BE_SLOW = /match|search|\.\.|.\$/;

const environment = new JSONPathEnvironment({ maxRecursionDepth: 1000 });
environment.functionRegister.set(
  'match',
  rejectInvalidRegex(new jsonpath.functions.Match({ throwErrors: true })),
);
environment.functionRegister.set(
  'search',
  rejectInvalidRegex(new jsonpath.functions.Search({ throwErrors: true })),
);

/** Throws an `InvalidDirective`. */
export function parseJsonPath(source: string): JsonPath {
  try {
    const { segments } = environment.compile(source);
    // The token of `.name` or `.*` starts after the dot.
    const starts = segments.map(({ token }) => token.index - Number(source[token.index - 1] === '.'));
    const steps = segments.map((segment, at) => ({
      segment,
      start: starts[at] ?? 0,
      end: starts[at + 1] ?? source.length,
    }));
    return { source, steps };
  } catch (error) {
    // The library's message ends with an excerpt and an offset.
    const reason = messageOf(error).replace(/ \('[^]*':\d+\)$/, '');
    const position = error instanceof JSONPathError ? ` at character ${error.token.index + 1}` : '';
    throw new InvalidDirective(`the JSONPath ${quoted(source)} is invalid${position}: ${reason}`);
  }
}

export function select(path: JsonPath, document: Json): Selection {
  const run = (): Selection => {
    let nodes = [new JSONPathNode(document, [], document)];
    for (const step of path.steps) {
      // The eager `resolve` overflows the stack on an object with more than about 100,000 members.
      const next = [...step.segment.lazyResolve(nodes)];
      if (next.length === 0) return { path, matches: [], stop: { step, nodes } };
      nodes = next;
    }
    return { path, matches: nodes };
  };
  return CAN_BE_SLOW.test(path.source) ? withinTimeLimit('the JSONPath', run, TIME_LIMIT_SECONDS) : run();
}

// The RFC makes an invalid regex match nothing, which would let a negated check pass by mistake.
function rejectInvalidRegex(inner: FilterFunction): FilterFunction {
  return {
    argTypes: inner.argTypes,
    returnType: inner.returnType,
    call(text: unknown, pattern: unknown): unknown {
      if (typeof pattern !== 'string') return false;
      try {
        return inner.call(typeof text === 'string' ? text : '', pattern) === true && typeof text === 'string';
      } catch {
        throw new InvalidDirective(`the regex ${quoted(pattern)} is not a valid I-Regexp (RFC 9485)`);
      }
    },
  };
}
