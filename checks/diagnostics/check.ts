// Checks what a generator printed and how it ended: `//~` annotations, `.stderr` and `.stdout`, and the exit code.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { FileError } from '../../platform/errors.js';
import { besideFixture, type Fixture, unknownRevisions } from '../fixture/fixture.js';
import { hasHeader, type Header, inRevision } from '../fixture/headers.js';
import { buildFailure } from '../generators/build-failure.js';
import type { Build, Crate } from '../generators/generator.js';
import { compilePythonRegex } from '../html/python-regex.js';
import type { Failure } from '../report/result.js';
import { compareFileSnapshot } from '../snapshot/compare.js';
import { currentText } from '../snapshot/pending.js';
import { quoted } from '../text.js';
import { withinTimeLimit } from '../time-limit.js';
import { type Annotation, parseAnnotations } from './annotations.js';
import { type Emitted, readEmitted } from './emitted.js';
import { checkAnnotations } from './match.js';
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
  readonly generator?: string;
}

const PASS_HEADERS = ['check-pass', 'build-pass', 'run-pass'];
const FAIL_HEADERS = ['check-fail', 'build-fail'];
/** The exit code of a Rust program that panics, and of a test run that fails. */
const PANIC_STATUS = 101;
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
  const headers = inRevision(fixture.headers, revision);
  const width = hasHeader(headers, 'stderr-per-bitwidth') ? '64bit.' : '';
  const files = {
    stderr: besideFixture(path, `${prefix}${width}stderr`),
    stdout: besideFixture(path, `${prefix}stdout`),
  };
  const wanted =
    all.length > 0 ||
    hasHeader(
      headers,
      ...PASS_HEADERS,
      ...FAIL_HEADERS,
      ...PATTERN_HEADERS,
      'failure-status',
      'should-ice',
    ) ||
    Object.values(files).some((file) => existsSync(file));
  return wanted ? { fixture: path, headers, annotations: inRevision(all, revision), files } : undefined;
}

/**
 * The flags that compiletest uses: JSON diagnostics, no deduplication, `LL` for line numbers in the margin, and no
 * warning for internal features.
 */
export function diagnosticFlags(
  { flags, docFlags }: Crate,
  expectations: Expectations,
  fixture: Fixture,
): string[] {
  const given = [...flags, ...docFlags].join(' ');
  return [
    ...(given.includes('internal_features') ? [] : ['-A', 'internal_features']),
    ...(given.includes('--error-format') ? [] : ['--error-format', 'json']),
    ...(given.includes('ui-testing') ? [] : ['-Zui-testing']),
    ...(given.includes('deduplicate-diagnostics') ? [] : ['-Zdeduplicate-diagnostics=no']),
    ...checkCfgFlags(expectations, fixture),
  ];
}

/**
 * compiletest declares `test`, `FALSE` and the revisions as the only cfgs. We do so only for a fixture that speaks of the
 * resulting warning, so that any other may use cfgs of its own without declaring them.
 */
function checkCfgFlags({ headers, files }: Expectations, { lines, revisions }: Fixture): string[] {
  const isWanted = [...lines, currentText(files.stderr) ?? ''].some((text) =>
    /unexpected[ _]`?cfg/.test(text),
  );
  if (!isWanted || hasHeader(headers, 'no-auto-check-cfg')) return [];
  const names = ['test', 'FALSE', ...revisions.map((name) => name.replaceAll('-', '_'))];
  return ['--check-cfg', `cfg(${names.join(',')})`];
}

export function checkDiagnostics(expectations: Expectations, build: Build, mode: Mode): Failure[] {
  const { fixture, headers } = expectations;
  const { emitted, rendered } = readEmitted(build.stderr, fixture);
  const context = { fixture, headers, workingFolder: build.workingFolder };
  const stderr = normalizeOutput(rendered, 'stderr', context);
  const stdout = normalizeOutput(build.stdout, 'stdout', context);
  // An annotation may quote a message as it was printed, or as the snapshot has it.
  const diagnostics = emitted.map((it) => ({
    ...it,
    normalized: normalizeOutput(it.text, 'stderr', context),
  }));
  const unmetPatterns = (): Failure[] => [
    ...checkPatterns(headers, stderr + stdout),
    ...checkPatterns(expectations.annotations.flatMap(rawPattern), rendered + build.stdout),
  ];
  return [
    ...checkExitCode(expectations, { ...build, stderr, stdout }, emitted, mode),
    ...checkAnnotations(
      { ...expectations, snapshot: currentText(expectations.files.stderr) },
      diagnostics,
      mode.ignoreWording,
    ),
    ...(mode.ignoreWording ? [] : [...unmetPatterns(), ...checkStderr(expectations, stderr, mode)]),
    ...checkStdout(expectations, stdout, mode),
  ];
}

/** `//~? RAW text` is an `error-pattern` on the output before it is normalised. */
function rawPattern({ level, text, line, revisions }: Annotation): Header[] {
  return level === 'raw' ? [{ name: 'error-pattern', value: text, line, revisions }] : [];
}

function checkExitCode(
  expectations: Expectations,
  build: Build,
  emitted: readonly Emitted[],
  mode: Mode,
): Failure[] {
  if (hasHeader(expectations.headers, 'dont-check-failure-status')) return [];
  const allowed = allowedExitCodes(expectations, emitted);
  if (allowed.includes(build.exitCode)) return [];
  // Where rustdoc exits with 101 for a failed doctest, docproof exits with 1, as it does for every failed check.
  const failedDoctest = build.exitCode === 1 && /^test result: FAILED/m.test(build.stdout);
  if (mode.generator === 'builtin' && failedDoctest && allowed.includes(PANIC_STATUS)) return [];
  if (allowed[0] === 0) return [buildFailure(build)];
  const message = `${build.step} ended with exit code ${build.exitCode}; expected ${allowed[0]}`;
  return [{ ...buildFailure(build), message }];
}

// For an invalid flag, rustdoc exits with 1 and other generators with 2, so both count as a failed build.
function allowedExitCodes(
  { fixture, headers, annotations, files }: Expectations,
  emitted: readonly Emitted[],
): number[] {
  const status = headers.findLast((header) => header.name === 'failure-status');
  if (status && !/^\d+$/.test(status.value))
    throw new FileError(fixture, '`failure-status` takes a number', status.line);
  if (status) return [Number(status.value)];
  if (hasHeader(headers, 'should-ice')) return [PANIC_STATUS];
  if (hasHeader(headers, ...FAIL_HEADERS)) return [1, 2];
  // With `should-fail`, a failed build must count as the expected failure, even when the fixture annotates errors.
  if (hasHeader(headers, ...PASS_HEADERS, 'should-fail')) return [0];
  const fails =
    hasHeader(headers, 'error-pattern', 'regex-error-pattern') ||
    annotations.some(({ level }) => level === 'error' || level === 'raw') ||
    (annotations.some(({ level }) => level === undefined) &&
      emitted.some(({ level }) => level === 'error')) ||
    /^error/m.test(currentText(files.stderr) ?? '');
  return fails ? [1, 2] : [0];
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
  return compareOutput(files.stderr, stderr, (text) => comparedText(text, headers));
}

function checkStdout({ headers, files }: Expectations, stdout: string, { ignoreWording }: Mode): Failure[] {
  if (hasHeader(headers, 'dont-check-compiler-stdout')) return [];
  return compareOutput(
    files.stdout,
    stdout,
    ignoreWording ? summaryNumbers : (text) => comparedText(withoutCoveragePaths(text), headers),
  );
}

function comparedText(text: string, headers: readonly Header[]): string {
  const trimmed = text.trimEnd();
  return hasHeader(headers, 'compare-output-by-lines') ? trimmed.split('\n').sort().join('\n') : trimmed;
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
