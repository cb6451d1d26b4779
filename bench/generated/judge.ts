// Compares our docs of one generated crate with rustdoc's, and shrinks a crate on which they differ.
import { compareFacts, kindOfDifference, type Difference } from '../oracle/compare.js';
import { documentOurs, type Toolchain } from './document.js';
import { GENERATED_KINDS } from './known-kinds.js';
import { shrink } from './shrink.js';
import type { GeneratedCrate } from './tree.js';

export type Oracle = Pick<Toolchain, 'document' | 'compileError'>;

export interface Verdict {
  /** Why rustc or rustdoc refused the crate. */
  readonly rejected?: string;
  /** The names of the known kinds of difference that it shows. */
  readonly known: ReadonlySet<string>;
  readonly unlisted: readonly Difference[];
}

export async function judge(crate: GeneratedCrate, oracle: Oracle): Promise<Verdict> {
  const known = new Set<string>();
  const outcome = await oracle.document(crate);
  if ('rejected' in outcome) return { rejected: outcome.rejected, known, unlisted: [] };
  const trial = { crate, ours: await documentOurs(crate), theirs: outcome.facts };
  const unlisted = compareFacts(trial).filter((difference) => {
    const kind = kindOfDifference(difference, trial, GENERATED_KINDS);
    if (kind) known.add(kind.name);
    return !kind;
  });
  const rejected = unlisted.length > 0 ? await oracle.compileError(crate) : undefined;
  return rejected === undefined ? { known, unlisted } : { rejected, known: new Set(), unlisted: [] };
}

export function shrinkTo(
  difference: Difference,
  crate: GeneratedCrate,
  oracle: Oracle,
): Promise<GeneratedCrate> {
  const needsSearch = difference.aspect === 'search' || difference.aspect === 'results';
  return shrink(needsSearch ? crate : { ...crate, queries: undefined }, async (candidate) =>
    (await judge(candidate, oracle)).unlisted.some((other) => identity(other) === identity(difference)),
  );
}

/** Such as `extra pages`. */
export function shapeOf({ aspect, ours, theirs }: Difference): string {
  if (ours === undefined) return `missing ${aspect}`;
  return theirs === undefined ? `extra ${aspect}` : `other ${aspect}`;
}

/** Without the line of a warning, which changes as the crate shrinks. */
function identity(difference: Difference): string {
  return `${shapeOf(difference)} ${difference.key.replace(/:\d+ /, ' ')}`;
}
