// Loads search.js the first time that the reader searches.
import type { SearchEngine } from '../../search/api.js';
import { element } from '../dom.js';
import { pageVariable } from '../page.js';

declare global {
  interface Window {
    /** Shared by storage.js and main.js, either of which may ask first. */
    docproofEngine?: Promise<SearchEngine>;
  }
}

export function loadEngine(): Promise<SearchEngine> {
  window.docproofEngine ??= new Promise((resolve, reject) => {
    const src = pageVariable('static-root-path') + pageVariable('search-js');
    const settle = (): void => {
      const opened = window.docproofSearch?.open(pageVariable('root-path'), pageVariable('resource-suffix'));
      if (opened) return resolve(opened);
      window.docproofEngine = undefined;
      reject(new Error(`${src} could not be loaded.`));
    };
    document.head.append(Object.assign(element('script', { src }), { onload: settle, onerror: settle }));
  });
  return window.docproofEngine;
}
