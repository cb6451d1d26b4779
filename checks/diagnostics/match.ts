// Pairs the diagnostics that a generator printed with those that a fixture expects.
import { groupBy } from '../../platform/grouping.js';
import { hasHeader, type Header, valuesOf } from '../fixture/headers.js';
import type { Failure } from '../report/result.js';
import { type Annotation, LEVELS } from './annotations.js';
import { type Emitted, readTextDiagnostics } from './emitted.js';

interface Expected {
  readonly fixture: string;
  readonly headers: readonly Header[];
  readonly annotations: readonly Annotation[];
  /** The text of the `.stderr` file, when there is one. */
  readonly snapshot: string | null;
}

interface Normalized extends Emitted {
  /** The text as a snapshot would have it. */
  readonly normalized: string;
}

export function checkAnnotations(
  { fixture, headers, annotations: all, snapshot }: Expected,
  emitted: readonly Normalized[],
  ignoreWording: boolean,
): Failure[] {
  const annotations = all.filter(({ level }) => level !== 'raw');
  const optional = valuesOf(headers, 'dont-require-annotations').map((word) =>
    LEVELS.get(word.toUpperCase()),
  );
  const annotatedLevels = new Set(annotations.map(({ level }) => level));
  const mustMatch = (diagnostic: Emitted): boolean =>
    diagnostic.required &&
    !(diagnostic.isRelayed && annotations.length > 0) &&
    !optional.includes(diagnostic.level) &&
    (isErrorOrWarning(diagnostic) || annotatedLevels.has(diagnostic.level));
  if (!ignoreWording)
    return annotations.length > 0 ? matchAnnotations(annotations, emitted, mustMatch, true) : [];

  const coveredElsewhere =
    all.length > annotations.length ||
    hasHeader(headers, 'error-pattern', 'regex-error-pattern', 'dont-check-compiler-stderr');
  if (annotations.length === 0 && snapshot === null && coveredElsewhere) return [];
  const counted = emitted.filter((diagnostic) => isErrorOrWarning(diagnostic) && diagnostic.required);
  const stored = readTextDiagnostics(snapshot ?? '', fixture);
  // One without a level may only quote a label of the diagnostic that the annotation before it expects.
  const annotated = annotations.filter(
    (it, index) => isErrorOrWarning(it) || (it.level === undefined && !continues(it, annotations[index - 1])),
  );
  const expected = annotations.length > 0 ? annotated : stored.map(annotationOf);
  // Whether a diagnostic is repeated depends on the compiler's internals, so the repeats are optional.
  for (const { level, line } of stored.filter(({ isRepeat }) => isRepeat)) {
    const wanted = expected.filter((it) => it.level === level && it.target === line);
    const found = counted.filter((it) => it.level === level && it.line === line);
    const last = wanted.at(-1);
    if (last && found.length < wanted.length) expected.splice(expected.indexOf(last), 1);
  }
  return matchAnnotations(expected, counted, mustMatch, false);
}

function isErrorOrWarning({ level }: Annotation | Emitted): boolean {
  return level === 'error' || level === 'warning';
}

function continues({ target }: Annotation, previous: Annotation | undefined): boolean {
  return previous !== undefined && previous.target === target;
}

function annotationOf({ level, text, line }: Emitted): Annotation {
  return { level, text, target: line, line: line ?? 1, revisions: [] };
}

function matchAnnotations(
  annotations: readonly Annotation[],
  emitted: readonly Normalized[],
  mustMatch: (diagnostic: Emitted) => boolean,
  byText: boolean,
): Failure[] {
  const unmatched = new Set(emitted);
  const byLine = groupBy(emitted, ({ line }) => line);
  const failures: Failure[] = [];
  // The longest texts are matched first, so that a vague annotation cannot take the only match of an exact one.
  for (const { level, target, text, line } of annotations.toSorted((a, b) => b.text.length - a.text.length)) {
    const onLine = byLine.get(target) ?? [];
    const candidates = onLine.filter((it) => unmatched.has(it) && it.level === (level ?? it.level));
    const found = candidates.find((it) => !byText || it.text.includes(text) || it.normalized.includes(text));
    if (found) {
      unmatched.delete(found);
      continue;
    }
    const location = target === undefined ? 'with no line' : `on line ${target}`;
    const others = onLine.filter((it) => it.required).map((it) => `  ${it.level}: ${it.text}`);
    const wording = text && `: ${text}`;
    const message = `the expected ${level ?? 'diagnostic'} ${location} was not reported${wording}`;
    const advice =
      candidates.length > 0
        ? ['Generators word things differently; --ignore-wording compares lines and levels only.']
        : [];
    failures.push({
      line,
      message,
      detail: others.length > 0 ? ['Reported there:', ...others, ...advice].join('\n') : undefined,
    });
  }
  for (const { level, text, line } of [...unmatched].filter(mustMatch)) {
    failures.push({
      line: line ?? 1,
      source: line === undefined ? '' : undefined,
      message: `unexpected ${level}: ${text}`,
    });
  }
  return failures.sort((a, b) => a.line - b.line);
}
