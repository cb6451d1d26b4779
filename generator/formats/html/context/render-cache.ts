// Caches markup that many pages repeat, such as a blanket impl's members.
import type { Folder } from './folder.js';

/** Markup without relative URLs is rendered once for the crate, and the rest once for each folder. */
export class RenderCache<Key extends object, Value> {
  private readonly byScope = new WeakMap<object, WeakMap<Key, { readonly value: Value }>>();

  get(folder: Folder, key: Key, render: () => Value): Value {
    const portable = this.entries(folder.context).get(key);
    if (portable) return portable.value;
    const local = this.entries(folder).get(key);
    if (local) {
      folder.relativeUrls++;
      return local.value;
    }
    const before = folder.relativeUrls;
    const value = render();
    this.entries(folder.relativeUrls === before ? folder.context : folder).set(key, { value });
    return value;
  }

  private entries(scope: object): WeakMap<Key, { readonly value: Value }> {
    let entries = this.byScope.get(scope);
    if (!entries) this.byScope.set(scope, (entries = new WeakMap()));
    return entries;
  }
}
