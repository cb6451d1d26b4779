// Chooses the theme from the settings and the system's preference, and puts it on the page.
import { element } from './dom.js';
import { fromRoot, pageVariable } from './page.js';
import { followSettings, readSetting, storeSetting } from './preferences.js';

const BUILT_IN_THEMES = ['light', 'dark', 'ayu'];
const DARK_THEMES = ['dark', 'ayu'];
const SYSTEM_IS_DARK = '(prefers-color-scheme: dark)';

export function followTheme(): void {
  adoptLoneTheme();
  followSettings(applyTheme);
  matchMedia(SYSTEM_IS_DARK).addEventListener('change', applyTheme);
}

export function themeNames(): string[] {
  return [...BUILT_IN_THEMES, ...pageVariable('themes').split(',').filter(Boolean)];
}

export function followsSystem(): boolean {
  return readSetting('use-system-theme') !== 'false';
}

/** Storage is shared by every site of an origin, so it may name a theme that this site lacks. */
export function themeSetting(name: 'theme' | 'preferred-light-theme' | 'preferred-dark-theme'): string {
  const chosen = readSetting(name) ?? '';
  if (themeNames().includes(chosen)) return chosen;
  return name === 'preferred-dark-theme' ? 'dark' : 'light';
}

/** Older sites stored a theme and nothing else: a dark one becomes the preferred dark theme. */
function adoptLoneTheme(): void {
  const theme = readSetting('theme') ?? '';
  const alone = (readSetting('use-system-theme') ?? readSetting('preferred-dark-theme')) === undefined;
  if (alone && DARK_THEMES.includes(theme)) storeSetting('preferred-dark-theme', theme);
}

function applyTheme(): void {
  const preferred = matchMedia(SYSTEM_IS_DARK).matches ? 'preferred-dark-theme' : 'preferred-light-theme';
  const theme = themeSetting(followsSystem() ? preferred : 'theme');
  const root = document.documentElement;
  if (root.dataset.theme === theme) return;
  root.dataset.theme = theme;
  document.getElementById('themeStyle')?.remove();
  if (!BUILT_IN_THEMES.includes(theme)) linkStylesheet(theme);
}

function linkStylesheet(theme: string): void {
  const href = fromRoot(`${encodeURIComponent(theme + pageVariable('resource-suffix'))}.css`);
  const link = element('link', { id: 'themeStyle', rel: 'stylesheet', href });
  // Browsers delay the first paint for a stylesheet that the parser found, but not for one that a script added.
  if (document.readyState === 'loading' && document.currentScript) document.write(link.outerHTML);
  else document.head.append(link);
}
