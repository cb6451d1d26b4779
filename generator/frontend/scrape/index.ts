// Scrapes examples: finds the calls that a crate's functions make into other crates.
import { append } from '../../../platform/grouping.js';
import type { ExampleCall, ExampleFile } from '../../model/examples.js';
import { crateName, crateOf } from '../../model/ids.js';
import type { World } from '../../model/world.js';
import { sourceContextOf, type LoweringContext } from '../lower/context.js';
import { typesOf } from '../lower/items.js';
import type { TypeLowering } from '../lower/types.js';
import type * as ast from '../syntax/ast.js';
import { isWithin, type SourceFile } from '../syntax/source-file.js';
import { BlockScope } from './block-scope.js';
import { BodyWalker } from './body-walker.js';

/** The files of the local crate that call functions of the crates with these names. */
export function scrapeCalls(
  world: World,
  targetCrates: readonly string[],
  displayName: (path: string) => string,
): ExampleFile[] {
  const context = sourceContextOf(world.local);
  if (!context) return [];
  const byFile = new Map<SourceFile, ExampleCall[]>();
  for (const { item, types } of functionsOf(context)) {
    const { span } = item;
    const walker = new BodyWalker(world, (target, name, args) => {
      if (!targetCrates.includes(crateName(crateOf(target))) || !isWithin(name, span)) return;
      append(byFile, span.file, {
        target,
        name: [name.start, name.end],
        call: [name.start, args.end],
        enclosing: [span.start, span.end],
      });
    });
    walker.function(item, new BlockScope(types));
  }
  return [...byFile].map(([file, calls]) => ({
    crate: world.local.name,
    file: context.tree.files.nameOf(file) ?? file.path,
    displayName: displayName(file.path),
    isBinary: context.tree.crateType === 'bin',
    text: file.text,
    calls: calls.sort((a, b) => a.name[0] - b.name[0]),
  }));
}

/** Those that a macro wrote have no text to show. */
function functionsOf(context: LoweringContext): { item: ast.ItemOf<'fn'>; types: TypeLowering }[] {
  const { tree } = context;
  return [...new Set([...tree.byId.values(), ...tree.impls])].flatMap((definition) => {
    const { syntax, callSite, module } = definition;
    if (callSite || module.inBody) return [];
    const types = typesOf(definition, context);
    if (syntax.kind === 'fn') return { item: syntax, types };
    if (syntax.kind !== 'impl' && syntax.kind !== 'trait') return [];
    return tree.macros
      .members(definition)
      .flatMap(({ syntax: item, origin }) =>
        item.kind === 'fn' && !origin.callSite ? { item, types: types.nested(origin, item.generics) } : [],
      );
  });
}
