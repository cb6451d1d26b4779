// Text can be read in every theme, as axe-core's `color-contrast` rule judges it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { lazy } from '../../../platform/lazy.js';
import { packageFile } from '../../../platform/package-files.js';
import type { Session } from '../driver/session.js';
import { findDoubtfulText, measureContrast, showTheme, type TextStyle } from '../probes/colours.js';
import { BUILT_IN_THEMES, currentTheme, themesOf } from './themes.js';

const axeSource = lazy(() =>
  readFileSync(createRequire(packageFile('package.json')).resolve('axe-core/axe.min.js'), 'utf8'),
);

export async function checkEveryTheme(session: Session): Promise<void> {
  const [themes, initial] = await Promise.all([themesOf(session), currentTheme(session)]);
  for (const choice of themes) {
    await session.aside(async () => {
      session.step(`choose the theme \`${choice.theme}\``);
      await session.page.evaluate(showTheme, choice);
      await checkContrast(session, 'body', choice.theme);
    });
  }
  await session.page.evaluate(showTheme, themes.find(({ theme }) => theme === initial) ?? { theme: 'light' });
}

/** `root` is a CSS selector. */
export async function checkContrast(session: Session, root: string, theme?: string): Promise<void> {
  const styles = await session.page.evaluate(findDoubtfulText, root);
  await measureNewStyles(session, styles);
  const inTheme = theme === undefined ? '' : ` in the ${theme} theme`;
  for (const { key, name, text, isInRawHtml, index } of styles) {
    const verdict = session.options.verdicts.get(key);
    if (verdict?.kind === 'unknown')
      session.notes.push(`contrast: \`${name}\`, because axe-core cannot tell what is behind it`);
    if (verdict?.kind !== 'low') continue;
    const { foreground, background, ratio, required } = verdict;
    const colours = `${foreground} on ${background}`;
    await session.report(
      {
        rule: 'low-contrast',
        subject: colours,
        element: name,
        theme: BUILT_IN_THEMES.find((builtIn) => builtIn === theme),
        isBeyondMarkup: !isInRawHtml,
        severity: 1 / ratio,
        message: `\`${name}\` is hard to read${inTheme}: ${colours} has a contrast of ${ratio}:1`,
        expected: `text has a contrast of at least ${required}:1`,
        actual: `"${text}" has ${ratio}:1`,
      },
      index,
    );
  }
}

async function measureNewStyles({ page, options }: Session, styles: readonly TextStyle[]): Promise<void> {
  const isSettled = (key: string): boolean => (options.verdicts.get(key)?.kind ?? 'unknown') !== 'unknown';
  const unmeasured = styles.filter(({ key }) => !isSettled(key));
  if (unmeasured.length === 0) return;
  // Evaluated and not added as a tag, which a page's Content Security Policy could refuse.
  if (await page.evaluate(() => window.axe === undefined)) await page.evaluate(`${axeSource()};undefined`);
  const verdicts = await page.evaluate(
    measureContrast,
    unmeasured.map(({ index }) => index),
  );
  for (const [nth, { key }] of unmeasured.entries()) {
    const verdict = verdicts[nth];
    if (verdict && (verdict.kind === 'low' || !isSettled(key))) options.verdicts.set(key, verdict);
  }
}
