// Commands that change the window, the device and what the browser allows.
import { messageOf } from '../../../platform/errors.js';
import { didYouMean } from '../../nearest.js';
import { arrayOf, boolean, dictionaryOf, numberBetween, oneOf, text } from '../language/arguments.js';
import { ScriptError } from '../language/values.js';
import type { Tab } from '../page/tab.js';
import type { Commands, Step } from './command.js';

export const MAX_WINDOW_SIDE = 16_384;

/** What Chromium can emulate. It ignores any other name or value without an error. An empty value resets one. */
const MEDIA_FEATURES: ReadonlyMap<string, readonly string[]> = new Map([
  ['prefers-color-scheme', ['light', 'dark', 'no-preference']],
  ['prefers-contrast', ['more', 'less', 'custom', 'no-preference']],
  ['prefers-reduced-motion', ['reduce', 'no-preference']],
  ['prefers-reduced-data', ['reduce', 'no-preference']],
  ['prefers-reduced-transparency', ['reduce', 'no-preference']],
  ['forced-colors', ['active', 'none']],
  ['color-gamut', ['srgb', 'p3', 'rec2020']],
]);

export const EMULATION_COMMANDS: Commands = {
  'set-window-size': (args) => {
    const side = numberBetween(1, MAX_WINDOW_SIDE);
    const [width, height] = [Math.round(args.next(side)), Math.round(args.next(side))];
    return change((tab) => tab.setScreen({ width, height }));
  },
  'set-device-pixel-ratio': (args) => {
    const deviceScaleFactor = args.next(numberBetween(0.1, 10));
    return change((tab) => tab.setScreen({ deviceScaleFactor }));
  },
  'set-font-size': (args) => {
    const size = Math.round(args.next(numberBetween(1, 1000)));
    return persistentChange((tab) => tab.driver.setFontSize(size));
  },
  'show-text': (args) => {
    const shown = args.next(boolean);
    return change((tab) => tab.showText(shown));
  },
  javascript: (args) => {
    const enabled = args.next(boolean);
    return (run) => run.tab.enableJavaScript(enabled);
  },
  emulate: (args) => {
    const name = args.next(text);
    return persistentChange((tab) => emulateDevice(tab, name));
  },
  'emulate-media-features': (args) => {
    const features = args
      .next(dictionaryOf(oneOf([...MEDIA_FEATURES.keys()]), text))
      .map(([name, value]) => ({
        name,
        value: value === '' ? value : oneOf(MEDIA_FEATURES.get(name) ?? [])(value),
      }));
    return persistentChange((tab) => tab.driver.emulateMedia(features));
  },
  geolocation: (args) => {
    const [longitude, latitude] = [args.next(numberBetween(-180, 180)), args.next(numberBetween(-90, 90))];
    return persistentChange((tab) => tab.page.context().setGeolocation({ longitude, latitude }));
  },
  permissions: (args) => {
    const names = args.next(arrayOf(text));
    return persistentChange((tab) => grant(tab, names));
  },
};

function change(apply: (tab: Tab) => Promise<unknown>): Step {
  return async ({ tab }) => {
    await apply(tab);
    if (tab.opened) await tab.call('settle');
  };
}

/** A change that only a new tab undoes. */
function persistentChange(apply: (tab: Tab) => Promise<unknown>): Step {
  return change((tab) => {
    tab.reusable = false;
    return apply(tab);
  });
}

async function emulateDevice(tab: Tab, name: string): Promise<void> {
  const { devices } = await import('playwright-core');
  const device = Object.hasOwn(devices, name) ? devices[name] : undefined;
  if (!device) throw new ScriptError(`unknown device "${name}"${didYouMean(name, Object.keys(devices))}`);
  const { viewport, deviceScaleFactor, isMobile } = device;
  await tab.driver.emulateDevice(device);
  await tab.setScreen({ ...viewport, deviceScaleFactor, mobile: isMobile });
}

/** Scripts may name these, but Chromium has dropped them or folded them into another. */
const RETIRED_PERMISSIONS = ['accessibility-events', 'push'];

async function grant(tab: Tab, names: readonly string[]): Promise<void> {
  try {
    await tab.driver.grantPermissions(names.filter((name) => !RETIRED_PERMISSIONS.includes(name)));
  } catch (error) {
    const unknown = /Unknown permission: (.*)/.exec(messageOf(error));
    throw unknown ? new ScriptError(`unknown permission "${unknown[1]}"`) : error;
  }
}
