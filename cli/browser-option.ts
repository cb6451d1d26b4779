// The `--browser` option of the commands that can use any of Playwright's engines.
import { Option } from 'commander';
import { BROWSER_NAMES } from '../checks/browser/names.js';

export function browserOption(description: string): Option {
  return new Option('--browser <name>', `${description} (default: chromium)`).choices(BROWSER_NAMES);
}
