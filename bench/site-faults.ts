// The faults that break-site.ts puts into generator/formats/html/browser, by the area of the site that they break.

export interface Fault {
  readonly name: string;
  readonly file: string;
  readonly replace: string;
  readonly by: string;
}

export interface Area {
  readonly name: string;
  /** The specs that are run against its faults. */
  readonly specs: readonly string[];
  readonly faults: readonly Fault[];
}

export const AREAS: readonly Area[] = [
  {
    name: 'settings',
    specs: ['settings.spec', 'themes.spec'],
    faults: [
      {
        name: 'settings are not stored',
        file: 'preferences.ts',
        replace: 'localStorage.setItem(`rustdoc-${name}`, value);',
        by: 'throw new Error();',
      },
      {
        name: 'the theme arrives late, after a flash of the wrong one',
        file: 'entries/storage.ts',
        replace: 'followTheme();',
        by: "addEventListener('load', followTheme);",
      },
      {
        name: 'the preferred dark theme is ignored',
        file: 'theme.ts',
        replace: 'const chosen = readSetting(name)',
        by: "const chosen = (name === 'preferred-dark-theme' ? '' : readSetting(name))",
      },
      {
        name: 'auto-hiding methods also hides impl blocks',
        file: 'collapsing.ts',
        replace: "setOpen('.method-toggle'",
        by: "setOpen('.toggle'",
      },
    ],
  },
  {
    name: 'tooltips',
    specs: ['tooltips.spec'],
    faults: [
      {
        name: 'a tooltip opens too soon',
        file: 'tooltips.ts',
        replace: 'OPEN_DELAY_MS = 300',
        by: 'OPEN_DELAY_MS = 250',
      },
      {
        name: 'coming back does not cancel the fade',
        file: 'tooltips.ts',
        replace: 'return cancelFade();',
        by: 'return;',
      },
      {
        name: 'a tooltip fades in',
        file: 'css/popovers.css',
        replace: '.tooltip.popover {',
        by: '@keyframes appear { from { opacity: 0 } } .tooltip.popover { animation: appear 0.2s;',
      },
      {
        name: 'a tooltip runs off the window',
        file: 'tooltips.ts',
        replace: 'clientWidth - width - VIEWPORT_MARGIN',
        by: 'clientWidth',
      },
    ],
  },
  {
    name: 'history',
    specs: ['history.spec'],
    faults: [
      {
        name: 'every key adds an entry',
        file: 'search/history.ts',
        replace: 'if (requestInUrl()) history.replaceState',
        by: 'if (requestInUrl()) history.pushState',
      },
      {
        name: 'Back does not restore the title',
        file: 'search/display.ts',
        replace: 'document.title = this.pageTitle;',
        by: '',
      },
      {
        name: 'Back bounces forward to the only result',
        file: 'search/search.ts',
        replace: 'updateEntry({ followed: true });',
        by: '',
      },
      {
        name: 'a page restored from the cache keeps its old theme',
        file: 'preferences.ts',
        replace: "window.addEventListener('storage', apply);",
        by: "let left = false; addEventListener('pagehide', () => (left = true)); addEventListener('storage', () => left || apply()); return;",
      },
    ],
  },
  {
    name: 'results',
    specs: ['search-results.spec'],
    faults: [
      {
        name: 'paths do not line up',
        file: 'css/search.css',
        replace: 'flex: 0 0 7rem;',
        by: 'margin-right: 8px;',
      },
      {
        name: 'a long summary wraps',
        file: 'css/search.css',
        replace: 'grid-area: 1 / 2;',
        by: 'grid-area: 1 / 2; white-space: normal !important;',
      },
      {
        name: 'rows are not stacked on a phone',
        file: 'css/phone.css',
        replace: '.search-results > a {',
        by: '.unused {',
      },
      {
        name: 'a signature marks the wrong parts',
        file: 'search/result-row.ts',
        replace: 'index % 2 === 1',
        by: 'index % 2 === 0',
      },
    ],
  },
];
