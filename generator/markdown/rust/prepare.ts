// Turns an example into a complete program, for the compiler and for the playground.
import { outlineOf, type Statement } from './outline.js';

export interface Preparation {
  /** The crate to import, if the example names it. Missing under `no_crate_inject`. */
  readonly crateName?: string;
  /** From `#[doc(test(attr(…)))]`, each without its brackets. Any of them replaces `allow(unused)`. */
  readonly attributes?: readonly string[];
  /** `--display-doctest-warnings`. */
  readonly showWarnings?: boolean;
  /** `test_harness`: the example's `#[test]` functions run in place of a `main`. */
  readonly harness?: boolean;
  /** Indents the body of the added `main`. This changes multi-line strings, so doctests leave it off. */
  readonly indent?: boolean;
}

export interface PreparedExample {
  readonly program: string;
  /** Add this to a line of the program's body for its line in the example. */
  readonly lineShift: number;
  /** The pieces of `program` for merging and extracting it. Missing when the example is too malformed to split. */
  readonly parts?: ExampleParts;
}

export interface ExampleParts {
  /** The inner attributes: the usual ones, the crate's, then the example's. */
  readonly attributes: string;
  readonly externCrates: string;
  /** The rest of the example, and the `main` that was put around it. */
  readonly code: string;
  readonly wrapper?: Wrapper;
  /** True when it declares a `main` that never runs, because statements stand beside it. */
  readonly ignoresMain: boolean;
}

interface Wrapper {
  readonly before: string;
  readonly after: string;
  readonly returnsResult: boolean;
}

export function prepareExample(code: string, preparation: Preparation): PreparedExample {
  const outline = outlineOf(code);
  if (!outline) return { program: code, lineShift: 0 };
  const { crateName, attributes = [], showWarnings, harness } = preparation;
  const texts = (role: Statement['role'], join: string): string =>
    outline.flatMap((statement) => (statement.role === role ? [statement.text + join] : [])).join('');

  const given = attributes.length === 0 && !showWarnings ? ['allow(unused)'] : attributes;
  const attributesEnd = texts('crate-attribute', '').length;
  const own =
    attributesEnd === 0
      ? ''
      : `${code.slice(0, code.length - code.slice(attributesEnd).trimStart().length)}\n`;
  const head = given.map((attribute) => `#![${attribute}]\n`).join('') + own;
  const externs = texts('extern-crate', '');
  const imported = outline.some(
    (statement) => statement.role === 'extern-crate' && statement.name === crateName,
  );
  const inject = crateName && crateName !== 'std' && !imported && code.includes(crateName);
  const externCrates =
    (externs && `${externs}\n`) +
    (inject ? `#[allow(unused_extern_crates)]\nextern crate r#${crateName};\n` : '');

  const rest = outline.filter(({ role }) => role !== 'crate-attribute' && role !== 'extern-crate');
  const written = rest
    .map((statement) => statement.text)
    .join('')
    .trim();
  const declaresMain = rest.some(({ role }) => role === 'main');
  const hasOwnMain = declaresMain && rest.every(({ role }) => role !== 'expression');
  const wrapper = hasOwnMain || harness ? undefined : mainFor(written);
  const inner = preparation.indent ? written.replace(/^/gm, '    ') : written;
  const body = wrapper ? wrapper.before + inner + wrapper.after : written;
  const before = head + externCrates;
  const added = linesIn(before) + (body === written ? 0 : 1);
  return {
    program: before + body,
    lineShift: linesIn(code.slice(0, Math.max(0, code.lastIndexOf(written)))) - added,
    parts: {
      attributes: head,
      externCrates,
      code: written,
      wrapper,
      ignoresMain: declaresMain && wrapper !== undefined,
    },
  };
}

/** An example that ends in `Ok::<(), E>(())` may use `?`. */
function mainFor(code: string): Wrapper {
  if (!code.endsWith('(())')) return { before: 'fn main() {\n', after: '\n}', returnsResult: false };
  return {
    before: 'fn main() { fn _inner() -> core::result::Result<(), impl core::fmt::Debug> {\n',
    after: '\n} _inner().unwrap() }',
    returnsResult: true,
  };
}

function linesIn(text: string): number {
  return text.split('\n').length - 1;
}
