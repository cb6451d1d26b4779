// Reads and writes the reader's settings under rustdoc's localStorage keys, falling back to the site's defaults.

declare global {
  interface Window {
    /** Settings that localStorage failed to save. Kept on `window`, because each script bundles its own copy of this module. */
    unsavedSettings?: Map<string, string>;
  }
}

const CHANGE_EVENT = 'rustdoc-setting-change';
const BUILT_IN_DEFAULTS = new Map([['auto-hide-large-items', 'true']]);

export function readSetting(name: string): string | undefined {
  return (
    window.unsavedSettings?.get(name) ?? stored(name) ?? siteDefault(name) ?? BUILT_IN_DEFAULTS.get(name)
  );
}

export function isOn(name: string): boolean {
  return readSetting(name) === 'true';
}

export function writeSettings(values: Record<string, string | number | boolean>): void {
  for (const [name, value] of Object.entries(values)) storeSetting(name, String(value));
  window.dispatchEvent(new Event(CHANGE_EVENT));
}

/** Stores without notifying listeners, for a value that the page already shows. */
export function storeSetting(name: string, value: string): void {
  try {
    localStorage.setItem(`rustdoc-${name}`, value);
    window.unsavedSettings?.delete(name);
  } catch {
    (window.unsavedSettings ??= new Map()).set(name, value);
  }
}

/** Runs now, and whenever settings may have changed: here, in another tab, or while the page was cached. */
export function followSettings(apply: () => void): void {
  apply();
  window.addEventListener(CHANGE_EVENT, apply);
  window.addEventListener('storage', apply);
  window.addEventListener('pageshow', (event) => {
    if (event.persisted) apply();
  });
}

function stored(name: string): string | null {
  try {
    return localStorage.getItem(`rustdoc-${name}`);
  } catch {
    return null;
  }
}

/** From `--default-setting`. */
function siteDefault(name: string): string | null | undefined {
  return document.getElementById('default-settings')?.getAttribute(`data-${name.replaceAll('-', '_')}`);
}
