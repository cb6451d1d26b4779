// States each new problem once, at its cause, with what mends that kind of problem.
import type { GuiProblem } from '../gui/model/report.js';
import type { Problem, ProblemKind } from '../links/problem.js';
import type { GateEntry } from './model/gate.js';

/** An entry of the verdict before the policy is applied, and before its place is turned into a line of the branch. */
export interface ChangeFinding extends Omit<GateEntry, 'status'> {
  readonly isAllowed?: boolean;
  /** True when `location` is a line of the base, as that of a removed item is. */
  readonly inBase?: boolean;
}

const MEND_LINK = 'Correct the link in the docs, or remove it.';
const MEND_HTML = 'Correct the HTML in the docs, or put backticks around text that is not HTML.';

const ADVICE: Readonly<Partial<Record<ProblemKind, string>>> = {
  'dead-link': MEND_LINK,
  'missing-anchor': MEND_LINK,
  'invalid-url': MEND_LINK,
  'file-url': MEND_LINK,
  'wrong-case': MEND_LINK,
  'outside-site': MEND_LINK,
  'unresolved-link': 'Name an item that is in scope, or escape the brackets.',
  'doc-warning': 'Mend what the warning names, or allow its lint with `#[allow(...)]`.',
  'dead-image': 'Give the image a URL that works where the docs are published.',
  'unclosed-tag': MEND_HTML,
  'misnested-tag': MEND_HTML,
  'stray-end-tag': MEND_HTML,
};

export function entryOfProblem({
  kind,
  page,
  target,
  written,
  detail,
  docsOf,
  location,
}: Problem): ChangeFinding {
  const subject = written ?? target;
  const quoted = subject.includes('`') ? subject : `\`${subject}\``;
  return {
    category: 'problems',
    title: docsOf ?? page,
    message: `${kind}: ${quoted}${detail === undefined ? '' : ` (${detail})`}`,
    advice: ADVICE[kind] ?? 'Correct the docs that cause it.',
    location,
  };
}

export function entryOfBrowserProblem({ area, page, message }: GuiProblem): ChangeFinding {
  return {
    category: 'problems',
    title: page,
    message: `${area}: ${message}`,
    advice:
      "Mend the styles, script or HTML that cause it. The report's folder has a screenshot and a trace in `gui/`.",
  };
}
