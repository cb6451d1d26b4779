// Runs a GitHub workflow's jobs on this machine. Shell steps and our own actions really run; the other actions are imitated.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { parse } from 'yaml';
import { matchesWildcards } from '../../platform/glob.js';
import { packageFile } from '../../platform/package-files.js';
import { Machine, type Run, type Variables } from './machine.testing.js';

/** What tests pass to `init --action`. The runner takes that action from this checkout. */
export const OUR_ACTION = 'example/docproof@v1';

interface Step {
  readonly id?: string;
  readonly if?: string;
  readonly uses?: string;
  readonly run?: string;
  readonly with?: Variables;
  readonly env?: Variables;
  readonly 'working-directory'?: string;
  readonly 'continue-on-error'?: boolean;
}

interface Job {
  readonly if?: string;
  readonly needs?: string;
  readonly strategy?: { readonly matrix: { readonly shard: number[] } };
  readonly steps: Step[];
}

interface Action {
  readonly inputs: Record<string, { readonly default?: string }>;
  readonly runs: { readonly steps: Step[] };
}

export interface GithubRun extends Run {
  readonly event: object;
}

export interface GithubResult {
  /** The result of the last job, which is the one that a project requires. */
  status: 'passed' | 'failed' | 'skipped';
  log: string;
  jobSummary: string;
  readonly comments: { readonly number: string; readonly body: string }[];
}

type Contexts = Record<string, object>;

/** Artifacts are kept in `artifacts/` of the run's folder. */
export function runGithubWorkflow(text: string, run: GithubRun): GithubResult {
  const { jobs }: { jobs: Record<string, Job> } = parse(text);
  const result: GithubResult = { status: 'skipped', log: '', jobSummary: '', comments: [] };
  const failedJobs = new Set<string | undefined>();
  for (const [name, job] of Object.entries(jobs)) {
    result.status = 'skipped';
    if (!shouldRun(job.if, { github: { event: run.event } }, !failedJobs.has(job.needs))) continue;
    for (const shard of job.strategy?.matrix.shard ?? [undefined])
      if (!new JobRunner(run, result).run(job.steps, { shard })) failedJobs.add(name);
    result.status = failedJobs.has(name) ? 'failed' : 'passed';
  }
  return result;
}

class JobRunner {
  private readonly machine: Machine;

  constructor(
    private readonly workflowRun: GithubRun,
    private readonly result: GithubResult,
  ) {
    this.machine = new Machine(workflowRun);
  }

  run(steps: Step[], matrix: object): boolean {
    const { machine, workflowRun, result } = this;
    Object.assign(machine.env, {
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: machine.workspace,
      RUNNER_TEMP: machine.temp,
      GITHUB_EVENT_PATH: this.newFile('event.json', JSON.stringify(workflowRun.event)),
      GITHUB_STEP_SUMMARY: this.newFile('step-summary'),
    });
    const passed = this.runSteps(steps, { matrix, vars: { DOCPROOF_PACKAGE: workflowRun.env.PACKAGE } });
    result.log += machine.log;
    result.jobSummary += readFileSync(join(machine.temp, 'step-summary'), 'utf8');
    return passed;
  }

  private runSteps(steps: Step[], outer: Contexts, actionPath = ''): boolean {
    const outputs: Record<string, { outputs: Variables }> = {};
    const contexts = {
      ...outer,
      steps: outputs,
      runner: { temp: this.machine.temp },
      github: { event: this.workflowRun.event, token: 'token', action_path: actionPath },
    };
    let passed = true;
    for (const step of steps) {
      if (!shouldRun(step.if, contexts, passed)) continue;
      const outputFile = this.newFile('output');
      const stepPassed =
        step.uses === undefined
          ? this.runScript(step, contexts, { GITHUB_OUTPUT: outputFile, GITHUB_ACTION_PATH: actionPath })
          : this.runAction(step.uses, expandAll(step.with, contexts), outputFile);
      const pairs = linesOf(outputFile).map((line) => line.split(/=(.*)/));
      if (step.id !== undefined) outputs[step.id] = { outputs: Object.fromEntries(pairs) };
      if (!stepPassed && !step['continue-on-error']) passed = false;
    }
    return passed;
  }

  private runScript(step: Step, contexts: Contexts, env: Variables): boolean {
    const { machine } = this;
    const script = step.run ?? '';
    if (script.includes('${{')) throw new Error(`an expression would reach the shell as code: ${script}`);
    const cwd = resolve(machine.workspace, expand(step['working-directory'] ?? '.', contexts));
    const pathFile = this.newFile('path');
    const passed = machine.bash(script, cwd, {
      ...env,
      ...expandAll(step.env, contexts),
      GITHUB_PATH: pathFile,
    });
    machine.env.PATH = [...linesOf(pathFile), machine.env.PATH].join(delimiter);
    return passed;
  }

  private runAction(uses: string, inputs: Variables, outputFile: string): boolean {
    const artifacts = join(this.workflowRun.folder, 'artifacts');
    mkdirSync(artifacts, { recursive: true });
    const { name = '', pattern = name, path = '', number = '', key = '' } = inputs;
    const cache = join(this.workflowRun.folder, 'saved-cache');
    switch (uses) {
      case OUR_ACTION:
        return this.runOurAction(packageFile(), inputs);
      case OUR_ACTION.replace('@', '/actions/comment@'):
        return this.runOurAction(packageFile('actions', 'comment'), inputs);
      case 'actions/checkout@v6':
        this.machine.checkOut();
        return true;
      case 'actions/setup-node@v6':
        return true;
      case 'actions/cache/restore@v5':
        if (existsSync(cache)) cpSync(cache, path, { recursive: true });
        writeFileSync(outputFile, `cache-primary-key=${key}\n`);
        return true;
      case 'actions/cache/save@v5':
        if (existsSync(path)) cpSync(path, cache, { recursive: true });
        return key !== '';
      case 'actions/upload-artifact@v7':
        if (existsSync(path)) cpSync(path, join(artifacts, name), { recursive: true });
        return true;
      case 'actions/download-artifact@v8': {
        const found = readdirSync(artifacts).filter((artifact) => matchesWildcards(artifact, pattern));
        for (const artifact of found) cpSync(join(artifacts, artifact), path, { recursive: true });
        return found.length > 0 || name === '';
      }
      case 'marocchino/sticky-pull-request-comment@v3':
        this.result.comments.push({ number, body: readFileSync(path, 'utf8') });
        return true;
      default:
        throw new Error(`the test runner does not know ${uses}`);
    }
  }

  private runOurAction(folder: string, given: Variables): boolean {
    const action: Action = parse(readFileSync(join(folder, 'action.yml'), 'utf8'));
    const unknown = Object.keys(given).find((name) => !(name in action.inputs));
    if (unknown !== undefined) throw new Error(`the action has no input ${unknown}`);
    const inputs = Object.entries(action.inputs).map(([name, input]) => [name, given[name] ?? input.default]);
    return this.runSteps(action.runs.steps, { inputs: Object.fromEntries(inputs) }, folder);
  }

  private newFile(name: string, text = ''): string {
    const path = join(this.machine.temp, name);
    writeFileSync(path, text);
    return path;
  }
}

/** A condition without a status function also needs everything before it to have passed. */
function shouldRun(condition: string | undefined, contexts: Contexts, hasPassed: boolean): boolean {
  if (condition === undefined) return hasPassed;
  const ignoresFailure = /(always|cancelled)\(\)/.test(condition);
  return (
    (hasPassed || ignoresFailure) && Boolean(evaluate(condition.replace(/^\$\{\{|\}\}$/g, ''), contexts))
  );
}

function expandAll(values: Variables = {}, contexts: Contexts): Variables {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, expand(String(value), contexts)]),
  );
}

function expand(text: string, contexts: Contexts): string {
  return text.replace(/\$\{\{(.*?)\}\}/g, (_, expression: string) => String(evaluate(expression, contexts)));
}

/** The expressions that we use are JavaScript, but for hyphens in names, and a missing property being an empty string. */
function evaluate(expression: string, contexts: Contexts): unknown {
  const script = expression.replace(/\b[a-z]+(?:\.[\w-]+)+/g, (path) => {
    const lookUp = path.replace(/\.([\w-]+)/g, "?.['$1']");
    return `(${lookUp} ?? '')`;
  });
  return runInNewContext(script, { ...contexts, always: () => true, cancelled: () => false });
}

function linesOf(file: string): string[] {
  return readFileSync(file, 'utf8').split('\n').filter(Boolean);
}
