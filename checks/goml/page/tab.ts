// The browser tab in which a script runs: its settings, its requests, and calls into its page.
import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserContext, CDPSession, Mouse, Page } from 'playwright-core';
import { messageOf } from '../../../platform/errors.js';
import { Mismatch, ScriptError } from '../language/values.js';
import { adoptStyle, type Agent, type AgentSettings, createAgent } from './agent.js';
import { Requests } from './requests.js';

export interface Screen {
  readonly width: number;
  readonly height: number;
  readonly deviceScaleFactor: number;
  readonly mobile: boolean;
}

const DEFAULT_SCREEN: Screen = { width: 1000, height: 1000, deviceScaleFactor: 1, mobile: false };

// Existing scripts hold values that were measured under these two rules.
const BASE_STYLE = 'html { font-family: Arial, Helvetica Neue, Helvetica, sans-serif }';
const HIDDEN_TEXT_STYLE = `${BASE_STYLE} * { color: transparent !important }`;

/** A navigation that a page asks for may never start, as with a `mailto:` link. */
const NAVIGATION_START_MS = 1000;
/** The longest that a command waits for a page that keeps loading scripts. */
const SCRIPTS_MS = 5000;
const PAGE_REPLACED = /context was destroyed|Cannot find (default execution )?context|navigated or closed/;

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
  private styleScript: string | undefined;
  private screen: Screen | undefined;
  private mouseOnPage = false;
  private loading = false;
  private navigationAskedAt = -Infinity;

  private constructor(
    readonly page: Page,
    readonly session: CDPSession,
    readonly requests: Requests,
    private readonly blankUrl: string,
  ) {}

  /** `blankUrl` is an empty local file, on which the tab waits between scripts. */
  static async open(context: BrowserContext, blankUrl: string): Promise<Tab> {
    const page = await context.newPage();
    const session = await context.newCDPSession(page);
    const tab = new Tab(page, session, new Requests(page, session), blankUrl);
    await tab.listen();
    await tab.reset();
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
    await Promise.all([
      this.call('clearStorage'),
      this.session.send('Storage.clearDataForOrigin', {
        origin: 'file://',
        storageTypes: 'indexeddb,cookies',
      }),
      this.session.send('Page.resetNavigationHistory'),
      this.setScreen(DEFAULT_SCREEN),
    ]);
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
      await this.loaded();
      const expression: string = install
        ? `${INSTALLATION}; ${invocation}`
        : `${ENTRY} ? ${invocation} : '${NOT_INSTALLED}'`;
      const answer = await this.session
        .send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true, userGesture: true })
        .catch((error: unknown) => {
          if (!PAGE_REPLACED.test(messageOf(error))) throw error;
        });
      // A result from a page that is being unloaded is discarded and the call repeated, except for a write.
      if (!answer || (this.isNavigating() && method !== 'write')) continue;
      install = answer.result.value === NOT_INSTALLED;
      if (install) continue;
      if (!answer.exceptionDetails) return answer.result.value;
      const [reason = ''] = (answer.exceptionDetails.exception?.description ?? 'the page refused').split(
        '\n',
      );
      const message = reason.replace(/^\w+: (Failed to execute '\w+' on '\w+': )?/, '');
      throw /^(Syntax|Type)Error/.test(reason) ? new ScriptError(message) : new Mismatch(message);
    }
  }

  async loaded(): Promise<void> {
    while (this.isNavigating() && !this.page.isClosed()) await sleep(2);
  }

  /** Waits for the scripts that the page has asked for, and those that they ask for: input would miss their handlers. */
  async readyForInput(): Promise<void> {
    await this.loaded();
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
    if (this.mouseOnPage) await this.page.mouse.move(-1, -1);
    this.mouseOnPage = false;
  }

  async setScreen(change: Partial<Screen>): Promise<void> {
    const screen = { ...DEFAULT_SCREEN, ...this.screen, ...change };
    if (JSON.stringify(screen) === JSON.stringify(this.screen)) return;
    this.screen = screen;
    await this.session.send('Emulation.setDeviceMetricsOverride', screen);
  }

  async enableJavaScript(enabled: boolean): Promise<void> {
    if (enabled === this.javascript) return;
    this.javascript = enabled;
    await this.session.send('Emulation.setScriptExecutionDisabled', { value: !enabled });
  }

  get showsText(): boolean {
    return this.style === BASE_STYLE;
  }

  /** The open page takes the style at the next call; later pages take it before they are first laid out. */
  async showText(shown: boolean): Promise<void> {
    const style = shown ? BASE_STYLE : HIDDEN_TEXT_STYLE;
    if (style === this.style) return;
    this.style = style;
    const identifier = this.styleScript;
    if (identifier) await this.session.send('Page.removeScriptToEvaluateOnNewDocument', { identifier });
    const source = `${INSTALLATION}; ${ENTRY}.adoptStyle(${JSON.stringify(style)})`;
    this.styleScript = (
      await this.session.send('Page.addScriptToEvaluateOnNewDocument', { source })
    ).identifier;
  }

  private isNavigating(): boolean {
    return this.loading || performance.now() - this.navigationAskedAt < NAVIGATION_START_MS;
  }

  private async listen(): Promise<void> {
    const { page, session } = this;
    page.on('pageerror', (error) => this.errors.push(`${error.name}: ${error.message}`));
    page.on('console', (message) => this.log.push(message.text()));
    const lose = (): void => {
      this.reusable = false;
      this.onLost?.();
    };
    page.on('crash', lose).on('close', lose);
    page.on('popup', () => (this.reusable = false));
    const [{ frameTree }] = await Promise.all([
      session.send('Page.getFrameTree'),
      session.send('Page.enable'),
    ]);
    const progress = (frameId: string, loading: boolean): void => {
      if (frameId !== frameTree.frame.id) return;
      this.loading = loading;
      if (loading) this.navigationAskedAt = -Infinity;
    };
    session.on('Page.frameStartedLoading', ({ frameId }) => progress(frameId, true));
    session.on('Page.frameStoppedLoading', ({ frameId }) => progress(frameId, false));
    session.on('Page.navigatedWithinDocument', ({ frameId }) => {
      if (frameId === frameTree.frame.id) this.navigationAskedAt = -Infinity;
    });
    session.on('Page.frameRequestedNavigation', ({ frameId, disposition }) => {
      if (frameId === frameTree.frame.id && disposition === 'currentTab')
        this.navigationAskedAt = performance.now();
    });
  }
}
