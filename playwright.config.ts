// The GUI tests: the same specs on our generator's site and, where it is installed, on rustdoc's.
import { spawnSync } from 'node:child_process';
import {
  defineConfig,
  type LaunchOptions,
  type PlaywrightTestOptions,
  type PlaywrightWorkerOptions,
  type Project,
} from '@playwright/test';
import { browserUnderTest } from './checks/browser/browser.testing.js';
import { LEAN_ARGS } from './checks/browser/launch.js';
import { STOCK_FIREFOX_CHANNEL } from './checks/browser/stock-firefox.js';
import { browserOptions, type SiteOptions } from './gui-tests/index.js';
import { type GeneratorName, siteFolder } from './gui-tests/sites/locations.js';
import { turnCacheOff } from './platform/cache-settings.js';

/** The specs follow the markup of this release, which older ones do not have. */
const OLDEST_RUSTDOC_MINOR = 95;

type SiteProject = Project<PlaywrightTestOptions, PlaywrightWorkerOptions & SiteOptions>;

turnCacheOff();

const browser = browserUnderTest();
const isChromium = browser === 'chromium';

// Firefox has no mobile mode.
const PHONE = { viewport: { width: 390, height: 780 }, isMobile: browser !== 'firefox', hasTouch: true };
const cachingBrowser = lean(await browserOptions({ browser, backForwardCache: true }));
// The system's Firefox can emulate neither a colour scheme nor touch, and cannot turn JavaScript off.
const canEmulate = cachingBrowser.channel !== STOCK_FIREFOX_CHANNEL;

export default defineConfig<object, SiteOptions>({
  testDir: 'gui-tests',
  fullyParallel: true,
  workers: '100%',
  retries: 0,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'dot',
  use: {
    browserName: browser,
    launchOptions: lean(await browserOptions({ browser })),
    viewport: { width: 1280, height: 720 },
    screenshot: 'only-on-failure',
  },
  projects: [
    ...projectsFor('builtin'),
    ...(hasRustdoc() ? projectsFor('rustdoc') : []),
    // The build replaces dist/, from which a report takes its viewer.
    ...(isChromium ? [{ name: 'review', testDir: 'gui-tests/review', dependencies: ['builtin-build'] }] : []),
  ],
});

/** A test runs on a desktop over HTTP unless its tags say otherwise; docs/gui-tests.md lists them. */
function projectsFor(generator: GeneratorName): SiteProject[] {
  const build = `${generator}-build`;
  const project = (name: string, grep: RegExp, use: SiteProject['use']): SiteProject => ({
    name: `${generator}-${name}`,
    dependencies: [build],
    testDir: 'gui-tests/specs',
    grep,
    grepInvert: [
      ...(generator === 'builtin' ? [] : [/@builtin-only/]),
      ...(canEmulate ? [] : [/@emulation/]),
    ],
    use: { siteFolder: siteFolder(generator), guiSettings: { strict: generator === 'builtin' }, ...use },
  });
  return [
    { name: build, testMatch: 'build.setup.ts' },
    project('desktop', /^(?!.*@(phone|bfcache))/, {}),
    project('file', /@file|@everywhere/, { transport: 'file' }),
    project('phone', /@phone|@everywhere/, PHONE),
    ...(isChromium ? [project('bfcache', /@bfcache/, { launchOptions: cachingBrowser })] : []),
  ];
}

function lean(options: LaunchOptions): LaunchOptions {
  return isChromium ? { ...options, args: [...(options.args ?? []), ...LEAN_ARGS] } : options;
}

function hasRustdoc(): boolean {
  const { stdout } = spawnSync('rustdoc', ['--version'], { encoding: 'utf8' });
  return Number(/^rustdoc 1\.(\d+)/.exec(stdout)?.[1]) >= OLDEST_RUSTDOC_MINOR;
}
