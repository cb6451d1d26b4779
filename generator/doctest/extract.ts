// `--output-format doctest`: the examples as JSON in rustdoc's format, for a build system that runs them itself.
import { compareText } from '../../platform/order.js';
import { statementsIn } from '../frontend/syntax/bodies.js';
import { attempt } from '../frontend/syntax/cursor.js';
import { lexFile } from '../frontend/syntax/index.js';
import { SourceFile } from '../frontend/syntax/source-file.js';
import { asGroup } from '../frontend/syntax/tokens.js';
import type { CodeInfo } from '../markdown/code-info.js';
import type { Doctest } from './collect.js';

const FORMAT_VERSION = 2;

export function extractedDoctests(tests: readonly Doctest[]): string {
  const inSourceOrder = tests.toSorted((a, b) => compareText(a.file, b.file) || a.line - b.line);
  const doctests = inSourceOrder.map((test) => ({
    file: test.file,
    line: test.line,
    doctest_attributes: attributesOf(test.info),
    original_code: test.code.replace(/\n$/, ''),
    doctest_code: programOf(test),
    name: test.name,
  }));
  return `${JSON.stringify({ format_version: FORMAT_VERSION, doctests })}\n`;
}

function attributesOf(info: CodeInfo): Record<string, unknown> {
  const { flags, ignoredTargets } = info;
  const ignoredEverywhere = flags.has('ignore') ? 'All' : 'None';
  return {
    original: info.text,
    should_panic: flags.has('should_panic'),
    no_run: flags.has('no_run') || flags.has('compile_fail'),
    ignore: ignoredTargets.length > 0 ? { Some: ignoredTargets } : ignoredEverywhere,
    rust: info.isRust,
    test_harness: flags.has('test_harness'),
    compile_fail: flags.has('compile_fail'),
    standalone_crate: flags.has('standalone_crate'),
    error_codes: info.errorCodes,
    edition: info.edition === undefined ? null : String(info.edition),
    added_css_classes: info.classes,
    unknown: info.otherWords,
  };
}

/** Null for an example that does not parse. */
function programOf({ file, edition, prepared: { parts } }: Doctest): Record<string, unknown> | null {
  const block = parts && asGroup(lexFile(new SourceFile(file, `{${parts.code}\n}`, edition), [])[0], '{');
  if (!parts || !block || !attempt([], () => statementsIn(block))) return null;
  const { attributes, externCrates, code, wrapper } = parts;
  return {
    crate_level: attributes + externCrates,
    code,
    wrapper: wrapper
      ? { before: wrapper.before, after: wrapper.after, returns_result: wrapper.returnsResult }
      : null,
  };
}
