// Runs scripts against a small site of our own, for the tests of this folder.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../../platform/scratch.js';
import { browserUnderTest } from '../browser/browser.testing.js';
import type { TestOptions } from '../fixture/test-file.js';
import type { Outcome } from '../report/result.js';
import { runScripts } from './run.js';

export const OPEN = 'go-to: "file://" + |DOC_PATH| + "/index.html"\n';

export const SITE_FOLDER = 'site #1 é%';

const SITE = {
  [`${SITE_FOLDER}/index.html`]: `<!doctype html><meta charset="utf-8"><title>Home</title>
    <style>
      body { margin: 0; height: 3000px }
      .box { position: absolute; left: 10px; width: 100px; height: 50px; color: #f00; border: 0 solid blue }
      #a { top: 100px; border-bottom-width: 1px } #b { top: 200px; border-width: 1px; box-sizing: border-box; height: 51px }
      #a::before { content: ""; position: absolute; left: -4px; top: 2px; width: 6px; height: 6px; padding: 1px }
      #b:hover { opacity: 0.5 }
      #far { position: absolute; top: 2500px }
      @media (prefers-color-scheme: dark) { body { background: black } }
    </style>
    <div class="box" id="a" data-n="5" onclick="this.title = event.offsetX + ',' + event.offsetY">First&nbsp;box</div>
    <div class="box" id="b" data-n="7" onmouseup="this.title = 'dropped'">Second box</div>
    <input id="field.name"><a id="next" href="next.html">Next</a><p hidden>Secret</p><p id="far">Far</p>
    <button id="copy" onclick="navigator.clipboard.writeText('copied')">Copy</button>
    <button id="later" onclick="setTimeout(() => (this.textContent = 'Done'), 150)">Later</button>
    <button id="throw" onclick="missing()">Throw</button>
    <button id="where" onclick="navigator.geolocation.getCurrentPosition((p) => (this.title = p.coords.latitude))">?</button>
    <div id="pane" style="margin-left: 300px; height: 20px; overflow: auto"><div style="height: 200px"></div></div>
    <iframe style="margin-left: 300px" srcdoc="<p id=inner onclick='this.title=1'>Inner</p>"></iframe>
    <script>window.visits = sessionStorage.visits = Number(sessionStorage.visits ?? 0) + 1</script>`,
  [`${SITE_FOLDER}/next.html`]:
    '<!doctype html><title>Next</title><script src="next.js"></script><h1>Next</h1>',
  [`${SITE_FOLDER}/next.js`]: 'window.loaded = true',
  [`${SITE_FOLDER}/stuck.html`]: '<!doctype html><button onclick="for (;;);">Stuck</button>',
};

export function writeProject(files: Record<string, string | Uint8Array>): string {
  const folder = scratchFolder('project');
  for (const [name, content] of Object.entries({ ...SITE, ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the `.goml` files at the top of `files` in order, in one browser. */
export async function runProject(
  files: Record<string, string | Uint8Array>,
  options: Partial<TestOptions> = {},
  folder = writeProject(files),
): Promise<Record<string, Outcome>> {
  const outcomes: Record<string, Outcome> = {};
  const names = Object.keys(files).filter((name) => /^[^/]+\.goml$/.test(name));
  await runScripts(
    {
      tests: names.map((file) => ({ file, path: join(folder, file), suite: folder })),
      report: ({ file }, outcome) => void (outcomes[file] = outcome),
      signal: new AbortController().signal,
    },
    {
      generator: 'builtin',
      browser: browserUnderTest(),
      site: join(folder, SITE_FOLDER),
      stateDir: join(folder, '.docproof'),
      bless: false,
      strict: false,
      ignoreWording: false,
      jobs: 1,
      timeoutSeconds: 100,
      variables: {},
      ...options,
    },
  );
  return outcomes;
}

export const messagesOf = (outcome: Outcome | undefined): string[] | undefined =>
  outcome?.failures.map(({ line, message }) => `${line}: ${message}`);
