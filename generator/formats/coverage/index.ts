// `--show-coverage`: prints a report for each crate, and with `--out-dir` also saves it.
import { join } from 'node:path';
import { needsSourceError } from '../../load/metadata/index.js';
import { type OutputFormat, outputFolder } from '../interface/output-format.js';
import { coverageReport } from './report.js';

export const emitCoverageTable = emitCoverage('table');
export const emitCoverageJson = emitCoverage('json');

function emitCoverage(layout: 'table' | 'json'): OutputFormat {
  return (plan, context) => ({
    add({ metadata: { crate }, analysis }) {
      if (!analysis) throw needsSourceError(crate.name);
      const report = coverageReport(crate, analysis, layout);
      context.print('stdout', report);
      if (plan.options.output.directory === undefined || layout === 'json') return;
      const isReport = (existing: string): boolean => /^\+-+\+.*\n\| File /.test(existing);
      context.store.write(join(outputFolder(plan, context), `${crate.name}.txt`), () => report, isReport);
    },
  });
}
