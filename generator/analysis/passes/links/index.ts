// The pass that resolves intra-doc links, in comments and in deprecation notes, and reports those that fail.
import type { Link, Range } from '../../../markdown/document.js';
import { findAttribute, type DocFragment, type DocLink } from '../../../model/attributes.js';
import type { DocumentedCrate } from '../../../model/crate.js';
import { moduleOf, ownerOf, parentOf, type ItemId } from '../../../model/ids.js';
import { childrenOf, walkItems, type ImplItem, type Item } from '../../../model/items.js';
import type { World } from '../../../model/world.js';
import { Comment, help } from '../linter/comment.js';
import { declaration, hasFeature, isExported } from '../linter/declarations.js';
import { shownItems } from '../shown-items.js';
import type { Pass, PassContext } from '../pass.js';
import {
  firstUnresolvedSegment,
  ambiguousLink,
  unresolvedLink,
  mismatchedDisambiguator,
} from './diagnostics.js';
import { pageOfType, type Candidate } from './members.js';
import type { LinkScope } from './paths.js';
import { resolveLink, type Resolution } from './resolve.js';
import { parseDestination, type LinkPath } from './syntax.js';
import { mayResolveWithCompiler } from './needs-compiler.js';

export const collectLinks: Pass = {
  name: 'collect-links',
  run: (crate, context) => {
    const collector = new LinkCollector(crate, context);
    const written = crate.impls.filter((impl) => !impl.synthetic);
    const copied: Item[] = [
      ...crate.impls.filter((impl) => impl.synthetic),
      ...Object.values(crate.externalTraits),
    ];
    for (const top of [crate.root, ...written]) {
      walkItems(top, (item) => {
        // The members of a stripped item are not marked themselves.
        if (
          item.stripped &&
          !context.options.documentPrivate &&
          item.kind !== 'mod' &&
          !isExported(context.world, item.id)
        )
          return false;
        collector.visit(item, isReported(item, context));
        if (item.kind === 'type' && item.aliased) copied.push(...childrenOf(item.aliased));
        return true;
      });
    }
    for (const top of copied) walkItems(top, (item) => collector.visit(item, false));
  },
};

/** Of the docs on re-exports of other crates' items, rustdoc checks only those on a `pub use` of one name. */
function isReported({ id, inlinedBy }: Item, { world, options }: PassContext): boolean {
  const entry = inlinedBy === undefined || world.isLocal(id) ? undefined : declaration(world, inlinedBy);
  if (entry?.kind !== 'import') return true;
  return (
    !entry.glob && entry.visibility === 'public' && (options.documentPrivate || isExported(world, entry.id))
  );
}

const BROKEN = 'rustdoc::broken_intra_doc_links';

class LinkCollector {
  private readonly world: World;
  private readonly impls: ReadonlyMap<ItemId, ImplItem>;
  private readonly visited = new Set<Item>();
  private readonly resolutions = new Map<string, Resolution>();
  private shown: ReadonlyMap<ItemId, Item> | undefined;

  constructor(
    private readonly crate: DocumentedCrate,
    private readonly context: PassContext,
  ) {
    this.world = context.world;
    this.impls = new Map(crate.impls.map((impl) => [impl.id, impl]));
  }

  /** `reports` is false for copied items, whose originals already report their problems. */
  visit(item: Item, reports: boolean): void {
    const mayLink = item.deprecation?.note?.includes('[') || item.docs.some(({ text }) => text.includes('['));
    if (!mayLink || this.visited.has(item)) return;
    const mayBeUnexported =
      (item.stripped ?? item.kind === 'import') && !this.context.options.documentPrivate;
    if (mayBeUnexported && !isExported(this.world, item.id)) return;
    this.visited.add(item);
    const links = new Map(item.links?.map((link) => [link.written, link]));
    for (const docs of [item.docs, noteOf(item, this.world)]) {
      const comment = new Comment(item, this.context, docs);
      const shouldReport = reports && (docs === item.docs || findAttribute(item, 'deprecated') !== undefined);
      // Links that share a reference definition are resolved and reported once.
      const places = new Set<number>();
      for (const link of comment.document.links) {
        if (link.kind !== 'link' || places.has(link.destinationAt.start)) continue;
        places.add(link.destinationAt.start);
        const resolved = this.link(
          comment,
          link,
          shouldReport && comment.localOwnerAt(link.start) !== undefined,
        );
        if (resolved && !links.has(resolved.written)) links.set(resolved.written, resolved);
      }
      for (const at of comment.document.definitions) {
        if (places.has(at.start)) continue;
        const isReported = shouldReport && comment.localOwnerAt(at.start) !== undefined;
        // No page shows a definition that no link uses, and a summary of std's docs has dozens of them.
        if (!isReported && !this.context.options.jsonOutput) continue;
        const resolved = this.link(comment, definitionLink(comment.text, at), isReported);
        if (resolved && this.context.options.jsonOutput && !links.has(resolved.written))
          links.set(resolved.written, resolved);
      }
    }
    if (links.size > 0) item.links = [...links.values()];
  }

  private link(comment: Comment, link: Link, mayReport: boolean): DocLink | undefined {
    const parsed = parseDestination(link);
    const fragment = parsed && comment.fragmentAt(link.destinationAt.start);
    if (!parsed || !fragment) return undefined;
    // rustdoc has checked the links of a compiled crate, but its JSON does not name other crates' members.
    const isCompiled = this.world.libraryOf(fragment.scope)?.info().compiled !== undefined;
    if (isCompiled && comment.item.links?.some(({ written }) => written === link.destination))
      return undefined;
    const reports = mayReport && !isCompiled;
    if ('problem' in parsed) {
      if (reports)
        comment.report(BROKEN, pathRange(comment, link), {
          message: parsed.problem,
          notes: help(parsed.help),
        });
      return undefined;
    }
    const self =
      parsed.path.startsWith('Self') && fragment.reexport === undefined
        ? this.selfOf(comment.item)
        : undefined;
    // Once a module has an outer comment, rustdoc reads its inner ones from outside too, and authors write for that.
    const { scope: module } = comment.docs.find(({ reexport }) => reexport === fragment.reexport) ?? fragment;
    const scope = { module, self, at: fragment.start };
    const resolution = this.resolve(scope, parsed);
    if (reports) this.report(comment, link, scope, parsed, resolution);
    return resolution.outcome === 'found' ? this.docLink(link, parsed, resolution.candidate) : undefined;
  }

  private resolve(scope: LinkScope, link: LinkPath): Resolution {
    // Which macros a single name can mean depends on the line that it is written on.
    const line = link.path.includes('::') ? '' : scope.at?.line;
    const key = `${scope.module} ${scope.self} ${line} ${link.wanted?.written} ${link.path}`;
    let resolution = this.resolutions.get(key);
    if (!resolution) {
      resolution = resolveLink(this.world, scope, link, (page) => this.isShown(page));
      this.resolutions.set(key, resolution);
    }
    return resolution;
  }

  /** A member's `Self` is its owner, or the type that its impl is for. */
  private selfOf(item: Item): ItemId | undefined {
    if (item.kind === 'import') return undefined;
    const owner = ownerOf(item.id);
    const impl = this.impls.get(owner);
    return impl ? pageOfType(this.world, impl.forExpanded ?? impl.for) : owner;
  }

  private isShown(page: ItemId): boolean {
    if (!this.world.isLocal(page)) return true;
    return (this.shown ??= shownItems(this.crate)).has(page);
  }

  private docLink(link: Link, { fragment }: LinkPath, candidate: Candidate): DocLink | undefined {
    const { target, definition } = candidate;
    const written = link.destination;
    if (parentOf(target) === undefined) return fragment ? { written, target, fragment } : { written, target };
    if (fragment !== undefined) return undefined;
    if (this.context.options.jsonOutput) return { written, target, definition };
    const member = candidate.member ?? this.world.item(definition);
    const isAssociated = member && 'signature' in member && member.signature.inputs[0]?.name !== 'self';
    return isAssociated ? { written, target, associatedFunction: true } : { written, target };
  }

  private report(
    comment: Comment,
    link: Link,
    scope: LinkScope,
    path: LinkPath,
    resolution: Resolution,
  ): void {
    const at = pathRange(comment, link);
    switch (resolution.outcome) {
      case 'found':
        return this.checkTarget(comment, link, path, resolution.candidate);
      case 'other-kind':
        return comment.report(BROKEN, at, mismatchedDisambiguator(path, resolution.candidate));
      case 'ambiguous':
        return comment.report(BROKEN, at, ambiguousLink(path, resolution.candidates));
      case 'missing': {
        const unresolved = firstUnresolvedSegment(this.world, scope, path.path);
        if (!mayResolveWithCompiler(this.world, scope, path.path, unresolved)) {
          return comment.report(BROKEN, at, unresolvedLink(this.world, scope, path.path, unresolved));
        }
        return this.context.reporter.blindspot({ kind: 'link', name: path.path, span: comment.spanOf(at) });
      }
    }
  }

  private checkTarget(
    comment: Comment,
    link: Link,
    { path, fragment }: LinkPath,
    candidate: Candidate,
  ): void {
    const { world, options, reporter } = this.context;
    const { target, definition } = candidate;
    const at = pathRange(comment, link);
    if (fragment !== undefined && parentOf(target) !== undefined) {
      const message = `\`${path}\` is already an anchor on a page, so it takes no \`#${fragment}\``;
      return comment.report(BROKEN, at, { message, notes: help('remove the fragment') });
    }
    if (/^primitive:\w+::pointer\//.test(target) && !hasFeature(world, 'intra_doc_pointers')) {
      const notes = help('add `#![feature(intra_doc_pointers)]`');
      reporter.report({
        level: 'error',
        message: 'links to the members of raw pointers are unstable',
        span: comment.spanOf(at),
        notes,
      });
    }
    const isPrivate =
      !isExported(world, definition) || (target !== definition && !isExported(world, ownerOf(target)));
    if (!isPrivate || !isExported(world, comment.item.id)) return;
    comment.report('rustdoc::private_intra_doc_links', at, {
      message: `the public docs of \`${comment.item.name || 'this item'}\` link to \`${path}\`, which is private`,
      notes: help(
        options.documentPrivate
          ? 'the link works now, but not without `--document-private-items`'
          : 'make it public, or name it between backticks without a link',
      ),
    });
  }
}

/** A `[label]: destination` line as a link. rustdoc resolves these even when no link uses them. */
function definitionLink(text: string, at: Range): Link {
  const destination = text
    .slice(at.start, at.end)
    .replace(/^<(.*)>$/, '$1')
    .replace(/\\(\p{P}|\p{S})/gu, '$1');
  return {
    kind: 'link',
    form: 'reference',
    dangling: false,
    destination,
    destinationAt: at,
    title: '',
    children: [],
    ...at,
  };
}

/** The destination without its backticks. */
function pathRange({ text }: Comment, { destinationAt: { start, end } }: Link): Range {
  const [, opening = '', path = ''] = /^(`*)([^`]+)`*$/.exec(text.slice(start, end)) ?? [];
  return path ? { start: start + opening.length, end: start + opening.length + path.length } : { start, end };
}

/** The deprecation note as a comment of its own, in the scope of the item or `use` that carries it. */
function noteOf(item: Item, world: World): DocFragment[] {
  const text = item.deprecation?.note;
  if (!text?.includes('[')) return [];
  const reexport =
    item.inlinedBy && declaration(world, item.inlinedBy)?.deprecation ? item.inlinedBy : undefined;
  const attribute = findAttribute(item, 'deprecated');
  const start = (attribute?.list?.find(({ name }) => name === 'note') ?? attribute)?.span;
  const scope = moduleOf(reexport ?? item.id) ?? item.id;
  return [{ text, style: 'joined', verbatim: false, start, scope, reexport }];
}
