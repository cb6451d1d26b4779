// What a tab needs of its browser beyond Playwright's API, and which differs between Chromium and the others.
import type { devices } from 'playwright-core';
import type { Point } from './agent.js';

export interface Driver {
  /** Whether `clear` leaves nothing of a script, so that the tab can run another. */
  readonly canBeReused: boolean;
  /** Undefined when the page was replaced, or was about to be. */
  evaluate(expression: string): Promise<Answer | undefined>;
  /** Resolves when no navigation is known to be under way. */
  loaded(): Promise<void>;
  /** Forgets the history, and what local files have stored. */
  clear(): Promise<void>;
  url(): Promise<string>;
  /** The blank page on which a script starts does not count. */
  hasHistory(direction: HistoryDirection): Promise<boolean>;
  /** Runs before the scripts of each later page, in place of the one that was set before. */
  setInitScript(source: string): Promise<void>;
  /** Asks `isAllowed` about each HTTP request, and each other one that matches a pattern. */
  intercept(patterns: readonly string[], isAllowed: (url: string) => boolean): Promise<void>;
  setScreen(screen: Screen): Promise<void>;
  enableJavaScript(enabled: boolean): Promise<void>;
  setFontSize(size: number): Promise<void>;
  /** An empty value resets a feature. */
  emulateMedia(features: readonly MediaFeature[]): Promise<void>;
  /** Everything but the device's screen. */
  emulateDevice(device: Device): Promise<void>;
  grantPermissions(names: readonly string[]): Promise<void>;
  /** A PNG of the window, or of an area of the page. */
  screenshot(area?: Area): Promise<Buffer>;
}

export interface Answer {
  /** As JSON would carry it. */
  readonly value?: ReturnType<typeof JSON.parse>;
  /** Such as `TypeError: …`. */
  readonly exception?: string;
  /** True when the page began to unload while it answered. */
  readonly isStale: boolean;
}

export interface Screen {
  readonly width: number;
  readonly height: number;
  readonly deviceScaleFactor: number;
  readonly mobile: boolean;
}

export interface MediaFeature {
  readonly name: string;
  readonly value: string;
}

export type Area = Point & { readonly width: number; readonly height: number };
export type Device = (typeof devices)[string];
export type HistoryDirection = 'goBack' | 'goForward';

/** A navigation that a page asks for may never start, as with a `mailto:` link. */
export const NAVIGATION_START_MS = 1000;

/** The browser cannot do what a command asks, so the script is skipped. */
export class UnsupportedError extends Error {}
