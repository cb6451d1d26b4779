// Records a marked screenshot and a Playwright trace of each problem. Tracing is slow, so only a check that has
// failed is traced, in a second run.
import { existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { groupBy } from '../../platform/grouping.js';
import { shortHash } from '../../platform/hash.js';
import type { WorkQueue } from '../../platform/work-queue.js';
import { folderSite } from '../site.js';
import type { CheckRunner } from './driver/runner.js';
import type { Finding } from './findings.js';
import { type Observation, problemKey } from './model/observation.js';
import { AREAS, type GuiProblem } from './model/report.js';

const OUR_FILE = new RegExp(`^(?:(?:${AREAS.join('|')})-[0-9a-f]{8}\\.png|trace-[0-9a-f]{8}\\.zip)$`);

export function removeEarlierEvidence(folder: string): void {
  for (const name of folderSite(folder).list('')) if (OUR_FILE.test(name)) rmSync(join(folder, name));
}

export async function withEvidence(
  findings: readonly Finding[],
  folder: string,
  {
    runner,
    queue,
    onRecorded,
  }: { runner: CheckRunner; queue: WorkQueue; onRecorded: (total: number) => void },
): Promise<GuiProblem[]> {
  const traceOf = (title: string): string => resolve(folder, `trace-${shortHash(title, 8)}.zip`);
  const screenshotOf = (fault: Observation): string =>
    resolve(folder, `${fault.area}-${shortHash(problemKey(fault), 8)}.png`);
  const byCheck = [...groupBy(findings, ({ check }) => check)];
  await queue.forEach(byCheck, async ([check, ofCheck]) => {
    const wanted = new Set(ofCheck.map(({ observation }) => problemKey(observation)));
    await runner.record(check, traceOf(check.title), (fault) =>
      wanted.delete(problemKey(fault)) ? screenshotOf(fault) : undefined,
    );
    onRecorded(byCheck.length);
  });
  return findings.map(({ problem, observation, check }) => {
    const [screenshot, trace] = [screenshotOf(observation), traceOf(check.title)].map((path) =>
      existsSync(path) ? path : undefined,
    );
    return { ...problem, screenshot, trace };
  });
}
