// `--no-html`: each documented crate as `CRATE.json`, from which a later run can render its pages.
import { join } from 'node:path';
import { METADATA, packCrate, withoutPrivateDocs } from '../../load/metadata/index.js';
import { type OutputFormat, outputFolder } from '../interface/output-format.js';

export const emitMetadata: OutputFormat = (plan, context) => ({
  takesCratesApart: true,
  add({ metadata: { crate, neighbours, documentPrivate, documentHidden } }) {
    const stored = { crate: packCrate(crate), neighbours, documentPrivate, documentHidden };
    const path = join(outputFolder(plan, context), `${crate.name}.json`);
    context.store.write(path, () => METADATA.write(stored, withoutPrivateDocs), METADATA.wrote);
  },
});
