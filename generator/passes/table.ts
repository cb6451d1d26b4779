// Every pass, in the order in which it runs.
import type { DocumentedCrate } from '../model/crate.js';
import { collectExternalTraits } from './collect-external-traits.js';
import { collectTraitImpls } from './collect-trait-impls.js';
import { linkDefinitions } from './definitions/index.js';
import { describeImpls } from './describe-impls.js';
import { describeTypes } from './describe-types.js';
import { findImpossibleMembers } from './find-impossible-members.js';
import { findUnlinkable } from './find-unlinkable.js';
import { measureTypes } from './layout/index.js';
import { collectLinks } from './links/index.js';
import { checkDeclarations, checkDoctestVisibility, runLints } from './lints/index.js';
import { normalizeTypes } from './normalize-types.js';
import type { Pass, PassContext } from './pass.js';
import { propagateDocCfg } from './propagate-doc-cfg.js';
import { propagateStability } from './propagate-stability.js';
import { stripImpls } from './strip-impls.js';
import { stripAliasedNonLocal, stripHidden, stripPrivate, stripPrivateImports } from './strip.js';
import { synthesizeImpls } from './synthesize-impls.js';

const PASSES: readonly Pass[] = [
  collectTraitImpls,
  checkDeclarations,
  checkDoctestVisibility,
  normalizeTypes,
  describeTypes,

  stripAliasedNonLocal,
  propagateDocCfg,
  stripHidden,
  stripPrivate,
  stripPrivateImports,
  stripImpls,
  describeImpls,
  measureTypes,
  findImpossibleMembers,
  synthesizeImpls,
  collectExternalTraits,
  collectLinks,
  propagateStability,
  runLints,
  linkDefinitions,
  findUnlinkable,
];

const COVERAGE_PASSES: readonly Pass[] = [
  collectTraitImpls,
  checkDeclarations,
  stripHidden,
  stripPrivate,
  stripImpls,
];

export function runPasses(crate: DocumentedCrate, context: PassContext): void {
  for (const pass of context.options.showCoverage ? COVERAGE_PASSES : PASSES) {
    if (pass.when?.(context.options) ?? true) pass.run(crate, context);
  }
}
