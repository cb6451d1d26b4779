// A highlighted source file, with an anchor on every line.
import type { CodeLink } from '../../../markdown/index.js';
import type { SourceTarget, SourceText } from '../../../model/crate.js';
import type { Folder } from '../context/folder.js';
import { html, type PageText } from '../../../markup/index.js';
import { lineFragment } from '../sections/provenance.js';
import { cratePage } from './crate-frame.js';
import { mainHeading, staticUrl, suffixedUrl } from './layout.js';
import { sourceCode } from './source-code.js';

export function sourcePage(source: SourceText, folder: Folder): PageText {
  const { options } = folder.context;
  const name = source.file.slice(source.file.lastIndexOf('/') + 1);
  const heading = html`<div class="sub-heading">${folder.path.slice(1).join('/')}/</div>${name}`;
  return cratePage(folder, {
    title: `${name} - source`,
    description: `Source of the Rust file \`${source.file}\`.`,
    className: 'src',
    scripts: [
      staticUrl('src-script.js', folder.root, options),
      suffixedUrl(folder.root, 'src-files', 'js', options),
    ],
    sidebar: html`<div class="src-sidebar-title"><h2>Files</h2></div>`,
    content: [mainHeading(heading), sourceCode(source, definitionLinks(source, folder))],
  });
}

function definitionLinks(source: SourceText, folder: Folder): CodeLink[] {
  return (source.references ?? []).flatMap(({ start, end, target }) => {
    const href = definitionUrl(target, source, folder);
    return href === undefined ? [] : { start, end, href };
  });
}

/** A reference links to the definition's source when that is in this crate, and otherwise to its page. */
function definitionUrl(
  { id, file, line, endLine }: SourceTarget,
  source: SourceText,
  folder: Folder,
): string | undefined {
  if (file === undefined || line === undefined) return id && folder.linkTo(id)?.url;
  if (file === source.file) return lineFragment(line, endLine);
  const { key, name } = folder.context.crate;
  const path = folder.context.sourcePageOf(key, file)?.split('/');
  return (
    path &&
    folder.relativeUrl(['src', name, ...path.slice(0, -1)], `${path.at(-1)}.html`) +
      lineFragment(line, endLine)
  );
}
