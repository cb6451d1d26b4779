// search.js: the search engine, reading its index through script tags so that it also works from file://.
import { createEngine } from '../../search/engine.js';

window.docproofSearch = {
  open: (rootPath, suffix) => createEngine((path) => loadShard(rootPath + path), suffix),
};

/** A script's load event fires right after it runs, so no other shard can have overwritten the global. */
function loadShard<T>(url: string): Promise<T> {
  const scope: Window & { docproofShard?: T } = window;
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.onload = script.onerror = (): void => {
      const shard = scope.docproofShard;
      scope.docproofShard = undefined;
      script.remove();
      if (shard === undefined) reject(new Error(`The search index could not be loaded from ${url}.`));
      else resolve(shard);
    };
    script.src = url;
    document.head.append(script);
  });
}
