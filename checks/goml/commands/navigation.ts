// Commands that load a page.
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../../platform/errors.js';
import { type Arguments, milliseconds, text } from '../language/arguments.js';
import { Mismatch, ScriptError } from '../language/values.js';
import type { HistoryDirection } from '../page/driver.js';
import type { Commands, Run, Step } from './command.js';

/** As Chromium, Firefox, WebKit and Playwright itself word it. */
const LOAD_FAILURE = /net::\w+|NS_ERROR_\w+|Could not connect|No such file|Timeout \d+ms exceeded/;

export const NAVIGATION_COMMANDS: Commands = {
  'go-to': (args) => {
    const address = args.next(text);
    return (run) => goTo(run, address);
  },
  reload: (args) => {
    const timeout = args.optional(milliseconds);
    return async (run) => {
      await run.tab.call('settle');
      await navigate(run, 'the page', () =>
        run.tab.page.reload({ timeout: timeout ?? run.settings.timeout }),
      );
    };
  },
  'history-go-back': (args) => traverseHistory(args, 'goBack'),
  'history-go-forward': (args) => traverseHistory(args, 'goForward'),
  'block-network-request': (args) => {
    const pattern = args.next(text);
    return (run) => run.tab.requests.block(pattern);
  },
};

async function goTo(run: Run, address: string): Promise<void> {
  const { tab } = run;
  const base = tab.opened ? await tab.driver.url() : pathToFileURL(run.script).href;
  if (!URL.canParse(address, base)) throw new ScriptError(`"${address}" is not a URL`);
  const url = new URL(address, base);
  tab.requests.visit(url);
  // What a server's pages store is not cleared between scripts.
  if (url.protocol !== 'file:') tab.reusable = false;
  tab.opened = true;
  await navigate(run, url.href, () => tab.page.goto(url.href, { timeout: run.settings.timeout }));
}

function traverseHistory(args: Arguments, direction: HistoryDirection): Step {
  const timeout = args.optional(milliseconds);
  return async (run) => {
    await run.tab.call('settle');
    if (!(await run.tab.driver.hasHistory(direction))) {
      throw new Mismatch(`the history has no ${direction === 'goBack' ? 'earlier' : 'later'} page`);
    }
    await navigate(run, 'the page', () =>
      run.tab.page[direction]({ timeout: timeout ?? run.settings.timeout }),
    );
  };
}

async function navigate({ tab }: Run, what: string, start: () => Promise<unknown>): Promise<void> {
  await tab.parkMouse();
  try {
    await start();
  } catch (error) {
    const message = messageOf(error);
    const reason = LOAD_FAILURE.exec(message)?.[0];
    if (reason) {
      tab.requests.failed.length = 0;
      tab.reusable = false;
      throw new Mismatch(
        `cannot load ${what}: ${reason.endsWith('FILE_NOT_FOUND') ? 'no such file' : reason}`,
      );
    }
    // A page may send the browser on before it has finished loading.
    if (!message.includes('interrupted by another navigation')) throw error;
  }
  await tab.call('settle');
}
