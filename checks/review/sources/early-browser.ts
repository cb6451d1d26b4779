// Starts the browser while the sides build, when the branch is likely to need pictures.
import type { DiffSettings } from '../model/settings.js';
import type { RenderingBrowser } from '../pixels/browser.js';
import type { Source } from './find.js';

/** A doc comment, or the start of a public item or an impl. An edit of a function's body changes source pages only. */
const SHOWN_LINE = '^[[:space:]]*(///|//!|pub |impl[ <]|#\\[derive)';
const DOCUMENTED_FILES = [
  '*.rs',
  ...['tests', 'benches', 'examples'].map((name) => `:(exclude,glob)**/${name}/**`),
];

/** Returns at once. A wrong guess only costs time, because the first screenshot starts the browser if this did not. */
export function startBrowserEarly(
  browser: RenderingBrowser,
  [base, head]: readonly [Source, Source],
  { render, maxRendered, shard }: DiffSettings,
): void {
  if (render === false || maxRendered === 0 || shard) return;
  if (base.kind !== 'revision' || !('repository' in head)) return;
  const commits = [base, head].flatMap(({ kind, origin }) => (kind === 'revision' && origin.commit) || []);
  const flags = ['--name-only', '--no-ext-diff', '--no-textconv', `-G${SHOWN_LINE}`];
  head.repository.run(['--no-optional-locks', 'diff', ...flags, ...commits, '--', ...DOCUMENTED_FILES]).then(
    ({ stdout }) => stdout !== '' && browser.warmUp(),
    () => undefined,
  );
}
