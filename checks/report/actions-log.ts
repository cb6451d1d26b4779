// Stops GitHub Actions from interpreting a test's output in the job log as workflow commands.
import { shortHash } from '../../platform/hash.js';

/** The runner looks for `::` after any indentation, and for the older `##[` anywhere in a line. */
const COMMAND = /^\s*::|##\[/m;

/** `text` must be whole lines. The resume token is the text's own hash, so the text cannot contain it. */
export function withoutCommands(text: string): string {
  if (process.env.GITHUB_ACTIONS !== 'true' || !COMMAND.test(text)) return text;
  const token = shortHash(text, 32);
  return `::stop-commands::${token}\n${text}::${token}::\n`;
}
