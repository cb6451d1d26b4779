// `--show-coverage`: prints a report for each crate.
import { needsSourceError } from '../../load/metadata/index.js';
import type { OutputFormat } from '../interface/output-format.js';
import { coverageReport } from './report.js';

export const emitCoverageTable = emitCoverage('table');
export const emitCoverageJson = emitCoverage('json');

function emitCoverage(layout: 'table' | 'json'): OutputFormat {
  return (_plan, context) => ({
    add({ metadata: { crate }, analysis }) {
      if (!analysis) throw needsSourceError(crate.name);
      context.print('stdout', coverageReport(crate, analysis, layout));
    },
  });
}
