// The tree of source files in the sidebar of a source page.
import { element, eventWithin, find } from './dom.js';
import { decoded, fromRoot, isPhoneLayout } from './page.js';
import { writeSettings } from './preferences.js';

type Folder = readonly [name: string, folders?: Folder[], files?: string[]];

declare global {
  interface Window {
    /** Called by src-files.js with the JSON of `[crate, Folder][]`. */
    createSrcSidebar?: (json: string) => void;
  }
}

export function setUpSourceTree(): void {
  window.createSrcSidebar = (json) => {
    const crates: [string, Folder][] = JSON.parse(json);
    const entries = crates.map(([crate, [, folders, files]]) => folderEntry([crate, folders, files], 'src/'));
    const tree = element('div', { id: 'src-sidebar' }, ...entries);
    find('.sidebar')?.append(tree);
    find('.selected', tree)?.scrollIntoView({ block: 'nearest' });
    // On a phone the tree covers the page, and would hide the file that the reader chose.
    tree.addEventListener('click', (event) => {
      if (isPhoneLayout() && eventWithin(event, 'a')) writeSettings({ 'source-sidebar-show': false });
    });
  };
}

function folderEntry([name, folders = [], files = []]: Folder, parent: string): HTMLElement {
  const path = `${parent}${encodeURIComponent(name)}/`;
  const entry = element(
    'details',
    { class: 'dir-entry' },
    element('summary', {}, name),
    element('div', { class: 'folders' }, ...folders.map((folder) => folderEntry(folder, path))),
    element('div', { class: 'files' }, ...files.map((file) => fileLink(file, path))),
  );
  entry.open = find('.selected', entry) !== null;
  return entry;
}

function fileLink(name: string, folder: string): HTMLElement {
  const link = element('a', { href: fromRoot(`${folder}${encodeURIComponent(name)}.html`) }, name);
  if (comparable(link.pathname) === comparable(location.pathname)) link.className = 'selected';
  return link;
}

function comparable(path: string): string {
  return decoded(path).replace(/\.html$/, '');
}
