// The themes that the open page offers.
import type { Session } from '../driver/session.js';

export const BUILT_IN_THEMES = ['light', 'dark', 'ayu'];

/** A project's own theme has the URL of its stylesheet. */
export async function themesOf({ page }: Session): Promise<{ theme: string; stylesheet?: string }[]> {
  const own = await page.evaluate(() => {
    const variables = document.querySelector<HTMLElement>('meta[name="rustdoc-vars"]')?.dataset ?? {};
    const { themes = '', rootPath = '', resourceSuffix = '' } = variables;
    const names = themes.split(',').filter(Boolean);
    return names.map((theme) => ({
      theme,
      stylesheet: `${rootPath}${encodeURIComponent(theme + resourceSuffix)}.css`,
    }));
  });
  return [...BUILT_IN_THEMES.map((theme) => ({ theme })), ...own];
}

export function currentTheme({ page }: Session): Promise<string | undefined> {
  return page.evaluate(() => document.documentElement.dataset.theme);
}
