// Finds the mistakes in a crate's declarations that rustdoc refuses, and that need no type checker to see.
//
// A valid crate must never get an error here, so every check stays silent where a macro or a build script may know more.
import type { CrateTree } from '../resolve/crate-tree.js';
import type { Definition } from '../resolve/tree.js';
import { checkCrateAttributes, checkExternBlocks } from './attributes.js';
import { checkAliasCycles } from './cycles.js';
import { checkDeclarations } from './declarations.js';
import { checkDuplicates, checkImports } from './names.js';
import { type Declaration, type Report, Scope } from './scope.js';

/** Returns false when it reported an error. Without `validates`, it makes only the checks that cost next to nothing. */
export function validateCrate(tree: CrateTree): boolean {
  let isValid = true;
  const report: Report = (span, message) => {
    isValid = false;
    tree.files.report('error', { span, message });
  };
  const isComplete = tree.isComplete();
  const declarationOf = (definition: Definition): Declaration => ({
    syntax: definition.syntax,
    attrs: definition.attrs,
    scope: new Scope(tree, definition, isComplete),
  });
  const aliases: Declaration[] = [];
  tree.byId.forEach((definition) => definition.kind === 'type' && aliases.push(declarationOf(definition)));
  checkAliasCycles(aliases, report);
  checkExternBlocks(tree, report);
  if (!tree.source.validates) return isValid;

  const written = [...tree.byId.values()].filter((definition) => isAsWritten(definition, tree));
  checkCrateAttributes(tree, report);
  checkDeclarations(written.map(declarationOf), report);
  if (isComplete) {
    checkDuplicates(tree, report);
    checkImports(tree, report);
  }
  return isValid;
}

/** False for what a macro wrote or may rewrite, and for the items of a body, which are checked with their function. */
function isAsWritten({ depth, module, syntax, derivedByMacro }: Definition, tree: CrateTree): boolean {
  const isDerived = derivedByMacro || (syntax.kind === 'impl' && syntax.trait?.dollarCrate !== undefined);
  if (depth > 0 || module.inBody || isDerived) return false;
  for (let at: Definition['module'] | undefined = module; at; at = at.parent)
    if (tree.opaqueModules.has(at.id)) return false;
  return true;
}
