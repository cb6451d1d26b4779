// The settings form, shown as a popover and on settings.html.
import { element } from './dom.js';
import { followSettings, isOn, writeSettings } from './preferences.js';
import { followsSystem, themeNames, themeSetting } from './theme.js';

const SYSTEM = 'system preference';

const SWITCHES = {
  'auto-hide-large-items': 'Collapse long declarations',
  'auto-hide-method-docs': 'Collapse the documentation of methods',
  'auto-hide-trait-implementations': 'Collapse trait implementations',
  'go-to-only-result': 'Go straight to a search’s only result',
  'line-numbers': 'Number the lines of code examples',
  'hide-sidebar': 'Hide the sidebar',
  'hide-toc': 'Hide the table of contents',
  'hide-modnav': 'Hide module navigation',
  'hide-deprecated-items': 'Hide deprecated items',
  'disable-shortcuts': 'Disable keyboard shortcuts',
  'sans-serif-fonts': 'Use a sans-serif font',
  'word-wrap-source-code': 'Wrap long lines of code',
};

export function settingsForm(): HTMLElement {
  return element(
    'div',
    { class: 'settings' },
    themeLine(),
    preferredThemeLine('preferred-light-theme', 'Preferred light theme'),
    preferredThemeLine('preferred-dark-theme', 'Preferred dark theme'),
    ...Object.entries(SWITCHES).map(([name, label]) => switchLine(name, label)),
  );
}

function themeLine(): HTMLElement {
  return choiceLine({
    name: 'theme',
    label: 'Theme',
    values: [...themeNames(), SYSTEM],
    current: () => (followsSystem() ? SYSTEM : themeSetting('theme')),
    choose: (theme) =>
      writeSettings(theme === SYSTEM ? { 'use-system-theme': true } : { 'use-system-theme': false, theme }),
  });
}

function preferredThemeLine(name: `preferred-${'light' | 'dark'}-theme`, label: string): HTMLElement {
  const line = choiceLine({
    name,
    label,
    values: themeNames(),
    current: () => themeSetting(name),
    choose: (theme) => writeSettings({ [name]: theme }),
  });
  followSettings(() => line.classList.toggle('hidden', !followsSystem()));
  return line;
}

interface Choice {
  readonly name: string;
  readonly label: string;
  readonly values: readonly string[];
  current(): string;
  choose(value: string): void;
}

function choiceLine({ name, label, values, current, choose }: Choice): HTMLElement {
  const options = values.map((value) => {
    const input = element('input', {
      type: 'radio',
      name,
      value,
      id: `${name}-${value.replaceAll(' ', '-')}`,
    });
    input.addEventListener('change', () => choose(value));
    followSettings(() => (input.checked = current() === value));
    return element('label', { class: 'setting-radio' }, input, element('span', {}, value));
  });
  return element(
    'div',
    { class: 'setting-line', id: name, role: 'radiogroup', 'aria-label': label },
    element('div', { class: 'setting-radio-name' }, label),
    element('div', { class: 'setting-radio-choices' }, ...options),
  );
}

function switchLine(name: string, label: string): HTMLElement {
  const input = element('input', { type: 'checkbox', id: name });
  input.addEventListener('change', () => writeSettings({ [name]: input.checked }));
  followSettings(() => (input.checked = isOn(name)));
  return element(
    'div',
    { class: 'setting-line' },
    element('label', { class: 'setting-check' }, input, element('span', {}, label)),
  );
}
