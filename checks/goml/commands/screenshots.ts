// The `screenshot` command, and the comparison with a stored screenshot.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { writeAtomically } from '../../../platform/atomic-write.js';
import { fileError } from '../../../platform/errors.js';
import type { Outcome } from '../../report/result.js';
import { selector, text } from '../language/arguments.js';
import { Mismatch, ScriptError } from '../language/values.js';
import { type Commands, waitForMatch, type Run } from './command.js';
import { MAX_WINDOW_SIDE } from './emulation.js';

export const SCREENSHOT_COMMANDS: Commands = {
  screenshot: (args) => {
    const [name, target] = [args.next(text), args.optional(selector)];
    if (!/^[^/\\:]+$/.test(name)) throw new ScriptError(`"${name}" must be a file name, without a folder`);
    return async (run) => void saveScreenshot(run, name, await capture(run, target));
  },
};

/** A PNG of the window, or of one element. */
export async function capture(run: Run, target?: string): Promise<Buffer> {
  const { tab } = run;
  await tab.call('settle');
  const area =
    target === undefined ? undefined : await waitForMatch(run, target, () => tab.call('area', target));
  if (
    area &&
    (Math.min(area.width, area.height) < 1 || Math.max(area.width, area.height) > MAX_WINDOW_SIDE)
  ) {
    throw new Mismatch(
      `\`${target}\` is ${area.width} by ${area.height} pixels; a screenshot needs 1 to ${MAX_WINDOW_SIDE} a side`,
    );
  }
  return tab.driver.screenshot(area);
}

export function saveScreenshot(run: Run, name: string, picture: Uint8Array): { name: string; path: string } {
  const path = join(run.outputFolder, `${name}.png`);
  writeAtomically(path, picture);
  return { name, path };
}

/** Compares with `<script>.png` or, under `--bless`, replaces it. Other browsers than Chromium have their own file. */
export async function compareScreenshot(run: Run, line: number, bless: boolean): Promise<Outcome> {
  const { screenshotComparison } = run.settings;
  const actual = await capture(
    run,
    typeof screenshotComparison === 'string' ? screenshotComparison : undefined,
  );
  const { browser } = run.tab;
  const stored = run.script.replace(/(\.goml)?$/i, browser === 'chromium' ? '.png' : `.${browser}.png`);
  const difference = existsSync(stored)
    ? await differenceFrom(stored, actual)
    : { words: 'does not exist yet' };
  if (!difference) return { status: 'passed', failures: [] };
  if (bless) {
    writeAtomically(stored, actual);
    return { status: 'passed', failures: [], blessed: [stored] };
  }
  const attachments = [saveScreenshot(run, 'actual', actual)];
  if (difference.picture) attachments.push(saveScreenshot(run, 'difference', difference.picture));
  const message = `the screenshot ${basename(stored)} ${difference.words}; if the page is right, run with --bless`;
  return { status: 'failed', failures: [{ line, message, attachments }] };
}

async function differenceFrom(
  stored: string,
  actual: Buffer,
): Promise<{ words: string; picture?: Buffer } | undefined> {
  const [{ PNG }, { default: pixelmatch }] = await Promise.all([import('pngjs'), import('pixelmatch')]);
  const after = PNG.sync.read(actual);
  const { width, height } = after;
  let before;
  try {
    before = PNG.sync.read(readFileSync(stored));
  } catch (error) {
    return { words: `is unusable (${fileError(stored, 'read it', error).reason})` };
  }
  if (before.width !== width || before.height !== height) {
    return {
      words: `is ${before.width} by ${before.height} pixels, but the page gives ${width} by ${height}`,
    };
  }
  const marked = new PNG({ width, height });
  const count = pixelmatch(before.data, after.data, marked.data, width, height, { threshold: 0 });
  return count === 0 ? undefined : { words: `differs in ${count} pixels`, picture: PNG.sync.write(marked) };
}
