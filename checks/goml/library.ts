// Tells a script that tests something from one that only holds definitions for others to include.
import { parseScript } from './language/parse.js';

const DEFINITIONS = ['define-function', 'include', 'store-value'];

export function isLibrary(text: string): boolean {
  try {
    const commands = parseScript(text, '').map(({ command }) => command);
    return (
      commands.some((name) => name !== 'include') && commands.every((name) => DEFINITIONS.includes(name))
    );
  } catch {
    // Running it is what reports the mistake.
    return false;
  }
}
