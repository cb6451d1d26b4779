// One page while it is being rendered: the ids that it has used, and the return types that need a tooltip.
import { IdMap, type DocContext } from '../markdown/index.js';
import type { Catalog } from '../model/catalog.js';
import type { ItemId } from '../model/ids.js';
import type { ImplItem, Item } from '../model/items.js';
import type { CrateContext } from './crate-context.js';
import type { Folder } from './folder.js';
import { typeText } from './print/types.js';
import { notableImpls } from './type-relations.js';

export class Page {
  readonly ids = new IdMap();
  readonly context: CrateContext;
  readonly catalog: Catalog;
  readonly docContext: DocContext;
  /** By the type as it is written. */
  readonly notable = new Map<string, readonly ImplItem[]>();

  /** `subject` is the item whose page it is. */
  constructor(
    readonly folder: Folder,
    readonly subject: Item,
  ) {
    this.context = folder.context;
    this.catalog = folder.context.catalog;
    const { crate, options } = this.context;
    const url = this.context.crateOption('html_playground_url') ?? options.playgroundUrl;
    this.docContext = {
      pageOf: (id: ItemId) => {
        const link = folder.linkTo(id);
        return link && { href: link.url, path: link.path };
      },
      get rootPath(): string {
        folder.relativeUrls++;
        return folder.root || './';
      },
      ids: this.ids,
      edition: crate.edition,
      playground: url ? { url, crateName: crate.name } : undefined,
    };
  }

  /** To be called for every item whose signature the page shows. */
  noteSignature(item: Item): void {
    const output = 'signature' in item ? item.signature.output : undefined;
    const impls = output ? notableImpls(output, this.catalog) : [];
    if (output && impls.length > 0) this.notable.set(typeText(output), impls);
  }
}
