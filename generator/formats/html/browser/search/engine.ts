// Loads search.js the first time that the reader searches.
import type { SearchEngine } from '../../search/api.js';
import { element } from '../dom.js';
import { pageVariable } from '../page.js';

let engine: Promise<SearchEngine> | undefined;

export function loadEngine(): Promise<SearchEngine> {
  engine ??= new Promise((resolve, reject) => {
    const src = pageVariable('static-root-path') + pageVariable('search-js');
    const settle = (): void => {
      const opened = window.docproofSearch?.open(pageVariable('root-path'), pageVariable('resource-suffix'));
      if (opened) return resolve(opened);
      engine = undefined;
      reject(new Error(`${src} could not be loaded.`));
    };
    document.head.append(Object.assign(element('script', { src }), { onload: settle, onerror: settle }));
  });
  return engine;
}
