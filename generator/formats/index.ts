// The table of output formats. Each is loaded only when a run asks for it.
import type { FormatName } from '../options/options.js';
import type { OutputFormat } from './interface/output-format.js';

export const FORMATS: Readonly<Record<FormatName, () => Promise<OutputFormat>>> = {
  html: async () => (await import('./html/index.js')).emitHtml,
  json: async () => (await import('./json/index.js')).emitJson,
  metadata: async () => (await import('./metadata/index.js')).emitMetadata,
  'coverage-table': async () => (await import('./coverage/index.js')).emitCoverageTable,
  'coverage-json': async () => (await import('./coverage/index.js')).emitCoverageJson,
};
