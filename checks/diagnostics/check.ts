// Checks what a generator printed and how it ended: `//~` annotations, `.stderr` and `.stdout`, and the exit code.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { FileError } from '../../platform/errors.js';
import { besideFixture, type Fixture, unknownRevisions } from '../fixture/fixture.js';
import { hasHeader, type Header, inRevision, valuesOf } from '../fixture/headers.js';
import { buildFailure } from '../generators/build-failure.js';
import type { Build, Crate } from '../generators/generator.js';
import { compilePythonRegex } from '../html/python-regex.js';
import type { Failure } from '../report/result.js';
import { compareFileSnapshot } from '../snapshot/compare.js';
import { currentText } from '../snapshot/pending.js';
import { quoted } from '../text.js';
import { withinTimeLimit } from '../time-limit.js';
import { type Annotation, LEVELS, parseAnnotations } from './annotations.js';
import { type Emitted, readEmitted, readTextDiagnostics } from './emitted.js';
import { summaryNumbers, normalizeOutput, type Stream, withoutCoveragePaths } from './normalize.js';

export interface Expectations {
  readonly fixture: string;
  readonly headers: readonly Header[];
  readonly annotations: readonly Annotation[];
  /** Where the snapshots are, or would be. */
  readonly files: Readonly<Record<Stream, string>>;
}

interface Mode {
  readonly ignoreWording: boolean;
  readonly bless: boolean;
}

const PASS_HEADERS = ['check-pass', 'build-pass', 'run-pass'];
const FAIL_HEADERS = ['check-fail', 'build-fail'];
const PATTERN_HEADERS = ['error-pattern', 'regex-error-pattern', 'forbid-output'];

/** Returns `undefined` when the fixture has no expectation about diagnostics, and only has to build. */
export function readExpectations(
  path: string,
  fixture: Fixture,
  revision: string | undefined,
): Expectations | undefined {
  const all = parseAnnotations(fixture.lines, path);
  const [unknown] = unknownRevisions(all, fixture.revisions);
  if (unknown) throw new FileError(path, unknown.message, unknown.line);
  const prefix = revision === undefined ? '' : `${revision}.`;
  const files = {
    stderr: besideFixture(path, `${prefix}stderr`),
    stdout: besideFixture(path, `${prefix}stdout`),
  };
  const headers = inRevision(fixture.headers, revision);
  const wanted =
    all.length > 0 ||
    hasHeader(headers, ...PASS_HEADERS, ...FAIL_HEADERS, ...PATTERN_HEADERS, 'failure-status') ||
    Object.values(files).some((file) => existsSync(file));
  return wanted ? { fixture: path, headers, annotations: inRevision(all, revision), files } : undefined;
}

/**
 * The flags that compiletest uses: JSON diagnostics, no deduplication, `LL` for line numbers in the margin, and no
 * warning for internal features.
 */
export function diagnosticFlags({ flags, docFlags }: Crate): string[] {
  const given = [...flags, ...docFlags].join(' ');
  return [
    ...(given.includes('internal_features') ? [] : ['-A', 'internal_features']),
    ...(given.includes('--error-format') ? [] : ['--error-format', 'json']),
    ...(given.includes('ui-testing') ? [] : ['-Zui-testing']),
    ...(given.includes('deduplicate-diagnostics') ? [] : ['-Zdeduplicate-diagnostics=no']),
  ];
}

export function checkDiagnostics(expectations: Expectations, build: Build, mode: Mode): Failure[] {
  const { fixture, headers } = expectations;
  const { emitted, rendered } = readEmitted(build.stderr, fixture);
  const context = { fixture, headers, workingFolder: build.workingFolder };
  const stderr = normalizeOutput(rendered, 'stderr', context);
  const stdout = normalizeOutput(build.stdout, 'stdout', context);
  return [
    ...checkExitCode(expectations, { ...build, stderr, stdout }),
    ...checkAnnotations(expectations, emitted, mode),
    ...(mode.ignoreWording
      ? []
      : [...checkPatterns(headers, stderr + stdout), ...checkStderr(expectations, stderr, mode)]),
    ...checkStdout(expectations, stdout, mode),
  ];
}

function checkExitCode(expectations: Expectations, build: Build): Failure[] {
  if (hasHeader(expectations.headers, 'dont-check-failure-status')) return [];
  const allowed = allowedExitCodes(expectations);
  if (allowed.includes(build.exitCode)) return [];
  if (allowed[0] === 0) return [buildFailure(build)];
  const message = `${build.step} ended with exit code ${build.exitCode}; expected ${allowed[0]}`;
  return [{ ...buildFailure(build), message }];
}

// For an invalid flag, rustdoc exits with 1 and other generators with 2, so both count as a failed build.
function allowedExitCodes({ fixture, headers, annotations, files }: Expectations): number[] {
  const status = headers.findLast((header) => header.name === 'failure-status');
  if (status && !/^\d+$/.test(status.value))
    throw new FileError(fixture, '`failure-status` takes a number', status.line);
  if (status) return [Number(status.value)];
  if (hasHeader(headers, ...FAIL_HEADERS)) return [1, 2];
  // With `should-fail`, a failed build must count as the expected failure, even when the fixture annotates errors.
  if (hasHeader(headers, ...PASS_HEADERS, 'should-fail')) return [0];
  const fails =
    hasHeader(headers, 'error-pattern', 'regex-error-pattern') ||
    annotations.some(({ level }) => level === 'error') ||
    /^error/m.test(currentText(files.stderr) ?? '');
  return fails ? [1, 2] : [0];
}

function checkAnnotations(
  expectations: Expectations,
  emitted: readonly Emitted[],
  { ignoreWording }: Mode,
): Failure[] {
  const { annotations, headers, files, fixture } = expectations;
  const isErrorOrWarning = ({ level }: Annotation | Emitted): boolean =>
    level === 'error' || level === 'warning';
  const optional = valuesOf(headers, 'dont-require-annotations').map((word) =>
    LEVELS.get(word.toUpperCase()),
  );
  const mustMatch = (diagnostic: Emitted): boolean =>
    diagnostic.required &&
    !optional.includes(diagnostic.level) &&
    (isErrorOrWarning(diagnostic) || annotations.some(({ level }) => level === diagnostic.level));
  const stored = currentText(files.stderr);
  const coveredElsewhere = hasHeader(
    headers,
    'error-pattern',
    'regex-error-pattern',
    'dont-check-compiler-stderr',
  );
  if (annotations.length === 0 && (!ignoreWording || (stored === null && coveredElsewhere))) return [];
  if (!ignoreWording) return matchAnnotations(annotations, emitted, mustMatch, true);
  const fromSnapshot = (): Annotation[] =>
    readTextDiagnostics(stored ?? '', fixture).map(({ level, text, line }) => ({
      level,
      text,
      target: line,
      line: line ?? 1,
      revisions: [],
    }));
  const expected = annotations.length > 0 ? annotations.filter(isErrorOrWarning) : fromSnapshot();
  return matchAnnotations(
    expected,
    emitted.filter((diagnostic) => isErrorOrWarning(diagnostic) && diagnostic.required),
    mustMatch,
    false,
  );
}

function matchAnnotations(
  annotations: readonly Annotation[],
  emitted: readonly Emitted[],
  mustMatch: (diagnostic: Emitted) => boolean,
  byText: boolean,
): Failure[] {
  const unmatched = new Set(emitted);
  const failures: Failure[] = [];
  // The longest texts are matched first, so that a vague annotation cannot take the only match of an exact one.
  for (const { level, target, text, line } of annotations.toSorted((a, b) => b.text.length - a.text.length)) {
    const found = [...unmatched].find(
      (it) => it.level === level && it.line === target && (!byText || it.text.includes(text)),
    );
    if (found) {
      unmatched.delete(found);
      continue;
    }
    const location = target === undefined ? 'with no line' : `on line ${target}`;
    const others = emitted
      .filter((it) => it.required && it.line === target)
      .map((it) => `  ${it.level}: ${it.text}`);
    const wording = text && `: ${text}`;
    const message = `the expected ${level} ${location} was not reported${wording}`;
    const isReworded = byText && [...unmatched].some((it) => it.level === level && it.line === target);
    const advice = isReworded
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

function checkPatterns(headers: readonly Header[], output: string): Failure[] {
  return headers.flatMap(({ name, value, line }) => {
    if (!PATTERN_HEADERS.includes(name)) return [];
    const found =
      name === 'regex-error-pattern'
        ? withinTimeLimit('the regex', () => compilePythonRegex(value).test(output))
        : output.includes(value);
    if (found !== (name === 'forbid-output')) return [];
    return [
      {
        line,
        message: `the output ${found ? 'contains' : 'lacks'} ${quoted(value)}`,
        detail: output.trimEnd(),
      },
    ];
  });
}

// With annotations or patterns, a `.stderr` file is optional: `--bless` writes one, but a missing one is no failure.
function checkStderr(
  { headers, annotations, files }: Expectations,
  stderr: string,
  { bless }: Mode,
): Failure[] {
  if (hasHeader(headers, 'dont-check-compiler-stderr')) return [];
  const covered = annotations.length > 0 || hasHeader(headers, 'error-pattern', 'regex-error-pattern');
  if (covered && !bless && !existsSync(files.stderr)) return [];
  return compareOutput(files.stderr, stderr, (text) => text.trimEnd());
}

function checkStdout({ headers, files }: Expectations, stdout: string, { ignoreWording }: Mode): Failure[] {
  if (hasHeader(headers, 'dont-check-compiler-stdout')) return [];
  return compareOutput(
    files.stdout,
    stdout,
    ignoreWording ? summaryNumbers : (text) => withoutCoveragePaths(text).trimEnd(),
  );
}

function compareOutput(file: string, output: string, canonicalize: (text: string) => string): Failure[] {
  const matches = (expected: string): boolean => canonicalize(expected) === canonicalize(output);
  return compareFileSnapshot({ file, line: 1, actual: output === '' ? null : output, matches }).map(
    (failure) => ({
      ...failure,
      source: '',
      message: existsSync(file)
        ? failure.message
        : `the generator printed something, and there is no ${basename(file)} that expects it`,
    }),
  );
}
