// Runs `.goml` scripts for `docproof test`: validates them, finds their site, and distributes them among browsers.
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf, UsageError } from '../../platform/errors.js';
import { shortHash } from '../../platform/hash.js';
import { stemOf } from '../../platform/paths.js';
import { WorkQueue } from '../../platform/work-queue.js';
import { requireBrowser } from '../browser/find-browser.js';
import type { Batch, TestFile, TestOptions } from '../fixture/test-file.js';
import { type Outcome, outcomeOf } from '../report/result.js';
import { Interpreter } from './interpreter.js';
import { ScriptLoader } from './load.js';
import { BrowserWorker } from './page/browser-worker.js';
import { siteFinder } from './site.js';

interface Job {
  readonly test: TestFile;
  readonly variables: Readonly<Record<string, string>>;
  readonly loader: ScriptLoader;
}

export async function runScripts(batch: Batch, options: TestOptions): Promise<void> {
  const jobs = await prepareJobs(batch, options);
  const workers = new Set<BrowserWorker>();
  const idle: BrowserWorker[] = [];
  const runJob = async (job: Job): Promise<void> => {
    const worker = idle.pop() ?? new BrowserWorker(options.browser ?? 'chromium');
    workers.add(worker);
    const start = performance.now();
    const outcome = await runScript(job, worker, options, batch.signal);
    idle.push(worker);
    if (!batch.signal.aborted) batch.report(job.test, outcome, (performance.now() - start) / 1000);
  };
  try {
    await new WorkQueue(options.jobs).forEach(jobs, runJob, batch.signal);
  } finally {
    await Promise.all([...workers].map((worker) => worker.close()));
  }
}

/** Reports the scripts that cannot run, before any browser starts. */
async function prepareJobs(batch: Batch, options: TestOptions): Promise<Job[]> {
  const loader = new ScriptLoader();
  const inspected = batch.tests.map((test) => ({ test, ...loader.inspect(test.path) }));
  for (const { test, failures } of inspected)
    if (failures.length > 0) batch.report(test, outcomeOf(failures));
  const valid = inspected.filter(({ failures }) => failures.length === 0);
  // Documenting takes a while, and would be wasted without a browser.
  if (valid.length > 0) await requireBrowser({ browser: options.browser });

  const siteOf = siteFinder(options, batch.signal);
  const jobs: Job[] = [];
  for (const { test, variables } of valid) {
    const needsSite = variables.has('DOC_PATH') && !('DOC_PATH' in options.variables);
    const site = needsSite ? await siteOf(test) : undefined;
    if (batch.signal.aborted) return [];
    if (typeof site === 'object') batch.report(test, outcomeOf([site]));
    else jobs.push({ test, loader, variables: { ...pathVariables(site), ...options.variables } });
  }
  return jobs;
}

/** Scripts append these to `file://`, so they are spelled as in a URL. */
function pathVariables(site: string | undefined): Record<string, string> {
  const inUrl = (folder: string): string => pathToFileURL(folder).pathname;
  return { CURRENT_DIR: inUrl(process.cwd()), ...(site !== undefined && { DOC_PATH: inUrl(site) }) };
}

async function runScript(
  job: Job,
  worker: BrowserWorker,
  options: TestOptions,
  cancelled: AbortSignal,
): Promise<Outcome> {
  const stop = new AbortController();
  const stopped = new Promise<never>((_, reject) => {
    stop.signal.addEventListener('abort', () => reject(new Error(String(stop.signal.reason))));
  });
  const cancel = (): void => stop.abort('the run was interrupted');
  cancelled.addEventListener('abort', cancel);
  const overdue = `the script ran past the limit of ${options.timeoutSeconds} s`;
  const timer = setTimeout(() => stop.abort(overdue), options.timeoutSeconds * 1000);
  let interpreter: Interpreter | undefined;
  try {
    const tab = await Promise.race([worker.freshTab(), stopped]);
    tab.onLost = () => stop.abort('the browser crashed or was closed');
    const outputFolder = screenshotFolder(job.test, options);
    rmSync(outputFolder, { recursive: true, force: true });
    const input = {
      ...job,
      script: job.test.path,
      outputFolder,
      bless: options.bless,
      strict: options.strict,
      signal: stop.signal,
    };
    interpreter = new Interpreter(tab, input);
    return await Promise.race([interpreter.run(), stopped]);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const [message = ''] = (stop.signal.aborted ? String(stop.signal.reason) : messageOf(error)).split('\n');
    const outcome = interpreter?.interrupted(message) ?? outcomeOf([{ line: 1, message }]);
    await worker.close();
    return outcome;
  } finally {
    clearTimeout(timer);
    cancelled.removeEventListener('abort', cancel);
  }
}

/** The hash keeps apart scripts of one name in different folders. */
function screenshotFolder({ path }: TestFile, { stateDir }: TestOptions): string {
  const hash = shortHash(dirname(path), 6);
  return join(stateDir, 'screenshots', `${stemOf(path)}-${hash}`);
}
