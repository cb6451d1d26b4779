// Distinguishes a test script from a library, which only holds definitions for other scripts to include.
import { parseScript } from './language/parse.js';

const DEFINITIONS = ['define-function', 'include', 'store-value'];

export function isLibrary(text: string): boolean {
  try {
    const commands = parseScript(text, '').map(({ command }) => command);
    return (
      commands.some((name) => name !== 'include') && commands.every((name) => DEFINITIONS.includes(name))
    );
  } catch {
    // A script with a syntax error is run as a test, so that the error is reported.
    return false;
  }
}
