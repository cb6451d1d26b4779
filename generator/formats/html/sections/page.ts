// One page while it is being rendered: the ids that it has used, and the return types that need a tooltip.
import { memoized } from '../../../../platform/lazy.js';
import { IdMap, type DocContext, type LinkedPage } from '../../../markdown/index.js';
import type { Catalog } from '../../../model/catalog.js';
import type { Edition } from '../../../model/crate.js';
import type { ItemId } from '../../../model/ids.js';
import type { ImplItem, Item } from '../../../model/items.js';
import type { CrateContext } from '../context/crate-context.js';
import type { Folder } from '../context/folder.js';
import { typeText } from '../print/types.js';
import { notableImpls } from '../context/type-relations.js';

const outputText = memoized(typeText);

export class Page implements DocContext {
  readonly ids = new IdMap();
  readonly context: CrateContext;
  readonly catalog: Catalog;
  /** Keyed by the type's text. */
  readonly notable = new Map<string, readonly ImplItem[]>();

  /** `subject` is the item that the page documents. */
  constructor(
    readonly folder: Folder,
    readonly subject: Item,
  ) {
    this.context = folder.context;
    this.catalog = folder.context.catalog;
  }

  get rootPath(): string {
    this.folder.relativeUrls++;
    return this.folder.root || './';
  }

  get edition(): Edition {
    return this.context.crate.edition;
  }

  get playground(): DocContext['playground'] {
    const url = this.context.crateOption('html_playground_url') ?? this.context.options.playgroundUrl;
    return url ? { url, crateName: this.context.crate.name } : undefined;
  }

  pageOf(id: ItemId): LinkedPage | undefined {
    const link = this.folder.linkTo(id);
    return link && { href: link.url, path: link.path };
  }

  /** To be called for every item whose signature the page shows. */
  noteSignature(item: Item): void {
    const output = 'signature' in item ? item.signature.output : undefined;
    const impls = output ? notableImpls(output, this.catalog) : [];
    if (output && impls.length > 0) this.notable.set(outputText(output), impls);
  }
}
