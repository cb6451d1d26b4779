// Shows a page in the user's own browser.
import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** `BROWSER` names the program, as it does for cargo. Failing to start one is no error: the address is printed. */
export function openInBrowser(url: string): void {
  const [program = 'xdg-open', ...args] = process.env.BROWSER
    ? [process.env.BROWSER]
    : (OPENERS[process.platform] ?? []);
  spawn(program, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () =>
      process.stderr.write(`warning: cannot start ${program}; open ${url} yourself, or set BROWSER\n`),
    )
    .unref();
}
