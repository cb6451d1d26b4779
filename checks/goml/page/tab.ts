// The browser tab in which a script runs: its settings, its requests, and calls into its page.
import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserContext, Mouse, Page } from 'playwright-core';
import { isScriptError } from '../../browser/confine.js';
import type { BrowserName } from '../../browser/names.js';
import { Mismatch, ScriptError } from '../language/values.js';
import { adoptStyle, type Agent, type AgentSettings, createAgent } from './agent.js';
import { ChromiumDriver } from './chromium-driver.js';
import type { Driver, Screen } from './driver.js';
import { PlaywrightDriver } from './playwright-driver.js';
import { Requests } from './requests.js';

const DEFAULT_SCREEN: Screen = { width: 1000, height: 1000, deviceScaleFactor: 1, mobile: false };

// Existing scripts hold values that were measured under these two rules.
const BASE_STYLE = 'html { font-family: Arial, Helvetica Neue, Helvetica, sans-serif }';
const HIDDEN_TEXT_STYLE = `${BASE_STYLE} * { color: transparent !important }`;

/** The longest that a command waits for a page that keeps loading scripts. */
const SCRIPTS_MS = 5000;

const ENTRY = `globalThis[Symbol.for('docproof.agent')]`;
const NOT_INSTALLED = 'docproof: this page has no agent';

// A compiler that keeps functions' names wraps them in `__name`, which the page lacks.
const INSTALLATION = `((__name) => {
  const adoptStyle = ${adoptStyle};
  const createAgent = ${createAgent};
  ${ENTRY} = Object.assign((settings) => (adoptStyle(settings.style), createAgent(settings)), { adoptStyle });
})((value) => value)`;

export class Tab {
  /** Cleared by whatever changes the tab in a way that `reset` does not undo. */
  reusable = true;
  /** Whether the running script has gone to a page. */
  opened = false;
  frames: readonly string[] = [];
  /** Called when the page or its browser crashes or closes. Pending calls may then never resolve. */
  onLost: (() => void) | undefined;
  /** What the page has thrown, and logged, for the script to collect. */
  readonly errors: string[] = [];
  readonly log: string[] = [];

  private javascript = true;
  private style = '';
  private screen: Screen | undefined;
  private mouseOnPage = false;

  private constructor(
    readonly page: Page,
    readonly browser: BrowserName,
    readonly driver: Driver,
    readonly requests: Requests,
    private readonly blankUrl: string,
  ) {}

  /** `blankUrl` is an empty local file, on which the tab waits between scripts. */
  static async open(context: BrowserContext, browser: BrowserName, blankUrl: string): Promise<Tab> {
    const page = await context.newPage();
    const driver = await (browser === 'chromium' ? ChromiumDriver : PlaywrightDriver).attach(page);
    const tab = new Tab(page, browser, driver, new Requests(page, driver), blankUrl);
    tab.listen();
    await tab.reset();
    tab.reusable &&= driver.canBeReused;
    return tab;
  }

  /**
   * Leaves nothing of the last script. This costs a small part of what a new tab does, because the process,
   * with its fonts and compiled scripts, lives on.
   */
  async reset(): Promise<void> {
    this.frames = [];
    await Promise.all([this.requests.reset(), this.enableJavaScript(true), this.showText(false)]);
    await this.parkMouse();
    await this.page.goto(this.blankUrl);
    this.opened = true;
    await Promise.all([this.call('clearStorage'), this.driver.clear(), this.setScreen(DEFAULT_SCREEN)]);
    this.opened = false;
    for (const list of [this.errors, this.log, this.requests.failed]) list.length = 0;
  }

  /** Runs a method of the agent in the page, after any navigation that is under way. */
  async call<Name extends keyof Agent>(
    method: Name,
    ...args: Parameters<Agent[Name]>
  ): Promise<Awaited<ReturnType<Agent[Name]>>> {
    if (!this.opened) throw new ScriptError('no page is open yet; start with `go-to`');
    const settings: AgentSettings = { frames: this.frames, javascript: this.javascript, style: this.style };
    const invocation = `${ENTRY}(${JSON.stringify(settings)}).${method}(...${JSON.stringify(args)})`;
    for (let install = false; ;) {
      await this.driver.loaded();
      const expression: string = install
        ? `(${INSTALLATION}, ${invocation})`
        : `${ENTRY} ? ${invocation} : '${NOT_INSTALLED}'`;
      const answer = await this.driver.evaluate(expression);
      // A result from a page that is being unloaded is discarded and the call repeated, except for a write.
      if (!answer || (answer.isStale && method !== 'write')) continue;
      install = answer.value === NOT_INSTALLED;
      if (install) continue;
      if (answer.exception === undefined) return answer.value;
      const [reason = ''] = answer.exception.split('\n');
      const message = reason.replace(/^\w+: (Failed to execute '\w+' on '\w+': )?/, '');
      throw /^(Syntax|Type)Error/.test(reason) ? new ScriptError(message) : new Mismatch(message);
    }
  }

  /** Waits for the scripts that the page has asked for, and those that they ask for: input would miss their handlers. */
  async readyForInput(): Promise<void> {
    await this.driver.loaded();
    const deadline = performance.now() + SCRIPTS_MS;
    const mustWait = (): boolean => this.requests.isLoadingScripts() && performance.now() < deadline;
    while (mustWait()) {
      while (mustWait()) await sleep(2);
      await this.call('settle');
    }
  }

  takeMouse(): Mouse {
    this.mouseOnPage = true;
    return this.page.mouse;
  }

  /** Moves the mouse off the page, so that nothing on the next page starts out hovered. */
  async parkMouse(): Promise<void> {
    // Firefox refuses a point outside the window.
    const corner = this.browser === 'firefox' ? 0 : -1;
    if (this.mouseOnPage) await this.page.mouse.move(corner, corner);
    this.mouseOnPage = false;
  }

  async setScreen(change: Partial<Screen>): Promise<void> {
    const screen = { ...DEFAULT_SCREEN, ...this.screen, ...change };
    if (JSON.stringify(screen) === JSON.stringify(this.screen)) return;
    this.screen = screen;
    await this.driver.setScreen(screen);
  }

  async enableJavaScript(enabled: boolean): Promise<void> {
    if (enabled === this.javascript) return;
    this.javascript = enabled;
    await this.driver.enableJavaScript(enabled);
  }

  get showsText(): boolean {
    return this.style === BASE_STYLE;
  }

  /** The open page takes the style at the next call; later pages take it before they are first laid out. */
  async showText(shown: boolean): Promise<void> {
    const style = shown ? BASE_STYLE : HIDDEN_TEXT_STYLE;
    if (style === this.style) return;
    this.style = style;
    await this.driver.setInitScript(`${INSTALLATION}; ${ENTRY}.adoptStyle(${JSON.stringify(style)})`);
  }

  private listen(): void {
    const { page } = this;
    page.on('pageerror', (error) => {
      if (isScriptError(error, page)) this.errors.push(`${error.name}: ${error.message}`);
    });
    page.on('console', (message) => this.log.push(message.text()));
    const lose = (): void => {
      this.reusable = false;
      this.onLost?.();
    };
    page.on('crash', lose).on('close', lose);
    page.on('popup', () => (this.reusable = false));
  }
}
