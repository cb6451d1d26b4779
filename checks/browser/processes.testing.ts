// Follows the processes of the browsers that a command starts, on Linux.
import { readdirSync, readFileSync } from 'node:fs';
import { requireBrowser } from './find-browser.js';

/** A script for `DOCPROOF_BROWSER` that adds each browser's process id to the file `browsers`. */
export async function notingBrowser(): Promise<string> {
  return `#!/bin/sh\necho $$ >> browsers\nexec "${await requireBrowser()}" "$@"`;
}

export function isRunning(browser: number): boolean {
  return processesOf(browser).length > 0;
}

/** A browser leads a process group. A member that has ended may linger, unreaped, in a container. */
export function processesOf(browser: number, argument = ''): number[] {
  const isMember = (id: string): boolean => {
    try {
      const read = (name: string): string => readFileSync(`/proc/${id}/${name}`, 'utf8');
      return new RegExp(`\\) [^Z] \\d+ ${browser} `).test(read('stat')) && read('cmdline').includes(argument);
    } catch {
      return false;
    }
  };
  return readdirSync('/proc').filter(isMember).map(Number);
}
