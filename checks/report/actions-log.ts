// Keeps GitHub Actions from taking a test's text, printed in a job's log, for a workflow command.
import { shortHash } from '../../platform/hash.js';

/** The runner looks for `::` after any indentation, and for the older `##[` anywhere in a line. */
const COMMAND = /^\s*::|##\[/m;

/** `text` is whole lines. It cannot hold its own hash, so it cannot turn commands on again. */
export function withoutCommands(text: string): string {
  if (process.env.GITHUB_ACTIONS !== 'true' || !COMMAND.test(text)) return text;
  const token = shortHash(text, 32);
  return `::stop-commands::${token}\n${text}::${token}::\n`;
}
