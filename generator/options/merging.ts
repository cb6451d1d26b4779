// Reads the flags that merge crates into one site: rustdoc's current pair, and the three that they replaced.
import { UsageError } from '../../platform/errors.js';
import type { Arguments } from './arguments.js';
import type { OutputOptions } from './options.js';

type MergeOptions = Pick<OutputOptions, 'merge' | 'partsOutDir' | 'includePartsDirs'>;

/** Throws a `UsageError`. */
export function mergeOptions(args: Arguments): MergeOptions {
  if (args.has('write-doc-meta-dir') || args.has('read-doc-meta-dir')) return docMetaOptions(args);
  return {
    merge: mergeMode(args),
    partsOutDir: args.last('parts-out-dir'),
    includePartsDirs: args.all('include-parts-dir'),
  };
}

function docMetaOptions(args: Arguments): MergeOptions {
  const [written, second] = args.all('write-doc-meta-dir');
  const read = args.all('read-doc-meta-dir');
  const flag = written === undefined ? '--read-doc-meta-dir' : '--write-doc-meta-dir';
  const older = (['merge', 'parts-out-dir', 'include-parts-dir'] as const).find((name) => args.has(name));
  if (older) throw new UsageError(`${flag} replaces --${older}; give one of them`);
  if (args.has('no-html')) throw new UsageError(NOTHING_TO_MERGE);
  if (written === undefined) {
    if (args.inputs.length > 0 || args.has('manifest-path'))
      throw new UsageError(
        `${flag} takes no crate; document each with --write-doc-meta-dir first, and then merge`,
      );
    return { merge: 'finalize', includePartsDirs: read };
  }
  if (read.length > 0)
    throw new UsageError(
      `${flag} does not go with --read-doc-meta-dir; merge in a run of its own, after the crates`,
    );
  if (second !== undefined)
    throw new UsageError(`${flag} can be given only once: a run writes to one folder`);
  return { merge: 'none', partsOutDir: written, includePartsDirs: [] };
}

const NOTHING_TO_MERGE = '--no-html writes no site, so there is nothing to merge; merge when you render';

// As in rustdoc, either parts flag may be given with no --merge at all.
function mergeMode(args: Arguments): OutputOptions['merge'] {
  const merge = args.choice('merge', ['none', 'shared', 'finalize']);
  if (args.all('parts-out-dir').length > 1) {
    throw new UsageError('--parts-out-dir can be given only once: a run writes its parts to one folder');
  }
  if (merge && merge !== 'none' && args.has('parts-out-dir')) {
    throw new UsageError(`--parts-out-dir goes with --merge=none: --merge=${merge} merges the parts itself`);
  }
  if (merge && merge !== 'finalize' && args.has('include-parts-dir')) {
    throw new UsageError(`--include-parts-dir goes with --merge=finalize: --merge=${merge} reads no parts`);
  }
  if (
    args.has('no-html') &&
    (args.has('parts-out-dir') || args.has('include-parts-dir') || merge === 'finalize')
  ) {
    throw new UsageError(NOTHING_TO_MERGE);
  }
  return merge ?? 'shared';
}
