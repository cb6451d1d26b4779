// Every pass, in the order in which it runs.
import type { DocumentedCrate } from '../model/crate.js';
import { collectExternalTraits } from './passes/collect-external-traits.js';
import { collectLocalImpls, collectTraitImpls } from './passes/collect-trait-impls.js';
import { linkDefinitions } from './passes/definitions/index.js';
import { describeImpls } from './passes/describe-impls.js';
import { describeTypes } from './passes/describe-types.js';
import { findImpossibleMembers } from './passes/find-impossible-members.js';
import { findUnlinkable } from './passes/find-unlinkable.js';
import { measureTypes } from './passes/layout/index.js';
import { collectLinks } from './passes/links/index.js';
import { checkDeclarations, checkDoctestVisibility, runLints } from './passes/lints/index.js';
import { nameAnchors } from './passes/name-anchors.js';
import { normalizeTypes } from './passes/normalize-types.js';
import type { Pass, PassContext } from './passes/pass.js';
import { propagateDocCfg, propagateDocCfgToExternalTraits } from './passes/propagate-doc-cfg.js';
import { propagateStability } from './passes/propagate-stability.js';
import { stripImpls } from './passes/strip-impls.js';
import { stripAliasedNonLocal, stripHidden, stripPrivate, stripPrivateImports } from './passes/strip.js';
import { stripUnreachable } from './passes/strip-unreachable.js';
import { synthesizeImpls } from './passes/synthesize-impls.js';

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
  nameAnchors,
  collectExternalTraits,
  propagateDocCfgToExternalTraits,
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

const JSON_PASSES: readonly Pass[] = [
  collectLocalImpls,
  checkDeclarations,
  checkDoctestVisibility,
  normalizeTypes,
  stripUnreachable,
  stripImpls,
  describeImpls,
  synthesizeImpls,
  collectLinks,
  runLints,
];

export function runPasses(crate: DocumentedCrate, context: PassContext): void {
  for (const pass of passesFor(context.options)) {
    if (pass.when?.(context.options) ?? true) pass.run(crate, context);
  }
}

function passesFor({ showCoverage, jsonOutput }: PassContext['options']): readonly Pass[] {
  if (showCoverage) return COVERAGE_PASSES;
  return jsonOutput ? JSON_PASSES : PASSES;
}
