// The passes that run lints. Each lint is a file of this folder.
import type { DocumentedCrate } from '../../../model/crate.js';
import { walkItems, type Item } from '../../../model/items.js';
import type { Pass, PassContext } from '../pass.js';
import { checkBareUrls } from './bare-urls.js';
import { checkCodeAttributes } from './code-block-attributes.js';
import { Comment } from '../linter/comment.js';
import { declarations, isExported } from '../linter/declarations.js';
import { checkDocAttributes } from './doc-attributes.js';
import { checkExpectations } from './expectations.js';
import { checkHtmlTags } from './html-tags.js';
import { checkLintNames } from './lint-names.js';
import { linterOf } from '../linter/linter.js';
import { checkCrateDocs } from './missing-crate-docs.js';
import { checkMissingDocs } from './missing-docs.js';
import { checkMissingExample } from './missing-examples.js';
import type { Lint } from '../linter/names.js';
import { checkPrivateDoctest } from './private-doctests.js';
import { checkRedundantLinks } from './redundant-links.js';
import { checkRustCode } from './rust-code-blocks.js';
import { checkCfgs } from './unexpected-cfgs.js';
import { checkBackticks } from './unescaped-backticks.js';

/** rustc's own lints. They run on the crate as written, before rustdoc's passes, and also under `--show-coverage`. */
export const checkDeclarations: Pass = {
  name: 'check-declarations',
  run: (_crate, context) => {
    eachDeclaration(context, [checkLintNames, checkDocAttributes, checkMissingDocs, checkCrateDocs]);
    if (!areLintsOff(context)) checkCfgs(context);
  },
};

export const checkDoctestVisibility: Pass = {
  name: 'check-doctest-visibility',
  run: (_crate, context) => eachDeclaration(context, [checkMissingExample, checkPrivateDoctest]),
};

export const runLints: Pass = {
  name: 'run-lints',
  run: (crate, context) => {
    if (!areLintsOff(context)) lintComments(crate, context);
    eachDeclaration(context, [checkExpectations]);
  },
};

/** Under `--test`, a misspelt attribute of a code block decides whether it is run, so that lint is the only one. */
export function lintExamples(context: PassContext): void {
  eachDeclaration(context, [(item) => checkCodeAttributes(new Comment(item, context))]);
}

const COMMENT_LINTS: readonly (readonly [Lint, (comment: Comment) => void])[] = [
  ['rustdoc::bare_urls', checkBareUrls],
  ['rustdoc::invalid_codeblock_attributes', checkCodeAttributes],
  ['rustdoc::invalid_rust_codeblocks', checkRustCode],
  ['rustdoc::invalid_html_tags', checkHtmlTags],
  ['rustdoc::unescaped_backticks', checkBackticks],
  ['rustdoc::redundant_explicit_links', checkRedundantLinks],
];

function lintComments(crate: DocumentedCrate, context: PassContext): void {
  const linter = linterOf(context);
  const lint = (item: Item, parent?: Item): void => {
    if (item.docs.length === 0 || !context.world.isLocal(item.id)) return;
    // A private module keeps its private items for their redirects alone.
    if (item.stripped && parent?.kind === 'mod' && item.kind !== 'mod' && !isExported(context.world, item.id))
      return;
    const comment = new Comment(item, context);
    for (const [name, check] of COMMENT_LINTS) if (linter.isOn(name, item.id)) check(comment);
  };
  for (const top of [crate.root, ...crate.impls.filter((impl) => !impl.synthetic)]) walkItems(top, lint);
}

function eachDeclaration(
  context: PassContext,
  checks: readonly ((item: Item, context: PassContext) => void)[],
): void {
  if (areLintsOff(context)) return;
  declarations(context.world).forEach((item) => checks.forEach((check) => check(item, context)));
}

/** Lints are off for dependencies, whose lints are capped, and for rustdoc's JSON, which rustdoc has already linted. */
function areLintsOff({ options, world }: PassContext): boolean {
  const forced = options.lintLevels.some(({ level }) => level === 'force-warn');
  return (options.capLints === 'allow' && !forced) || world.local.info().compiled !== undefined;
}
