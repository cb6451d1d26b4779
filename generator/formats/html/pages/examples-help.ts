// The page that explains scraped examples to readers.
import { html, type PageText } from '../../../markup/index.js';
import type { Folder } from '../context/folder.js';
import { cratePage, crateSidebar } from './crate-frame.js';
import { mainHeading } from './layout.js';

const TITLE = 'About scraped examples';

const EXPLANATION = html`<div class="docblock"><p>The excerpts under “Examples found in repository” are calls of a function, taken from the example programs of its package. Each shows the function around the call, and links to the whole file.</p><p>When a file has several calls, the arrow buttons move between them. Programs with short callers are shown first.</p><p>Calls are found without a compiler. A method call is included only where the type of its receiver is evident, so an example may use a method and not be listed.</p></div>`;

export function examplesHelpPage(folder: Folder): PageText {
  return cratePage(folder, {
    title: TITLE,
    description: 'Where the examples on these pages come from.',
    className: 'mod sys',
    sidebar: crateSidebar(folder, { blocks: [] }),
    content: [mainHeading(html`${TITLE}`), EXPLANATION],
  });
}
