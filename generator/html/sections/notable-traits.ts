// The data behind the ⓘ after a return type: the notable traits that the type implements.
import type { ImplItem } from '../../model/items.js';
import type { Folder } from '../folder.js';
import { html, NOTHING, scriptJson, type Html } from '../markup.js';
import { compareText } from '../names.js';
import type { Page } from '../page.js';
import { printImplHeader } from '../print/impl-header.js';
import { printMember } from '../print/signatures.js';
import { printType } from '../print/types.js';
import { traitMemberUrl } from './impl-members.js';

/** To be rendered last, when the page has noted every signature. */
export function notableTraitsData({ notable, folder }: Page): Html {
  if (notable.size === 0) return NOTHING;
  const entries = [...notable]
    .sort(([a], [b]) => compareText(a, b))
    .map(([type, impls]) => [type, tooltip(impls, folder).markup]);
  return html`<script type="text/json" id="notable-traits-data">${scriptJson(Object.fromEntries(entries))}</script>`;
}

function tooltip(impls: readonly ImplItem[], folder: Folder): Html {
  const lines = impls.map((impl) => {
    const types = impl.items
      .filter((member) => member.kind === 'associatedtype')
      .map((member) =>
        printMember(
          { ...member, expanded: undefined },
          { place: 'impl', href: traitMemberUrl(impl, member, folder) },
          folder,
        ),
      );
    return html`<div class="where">${printImplHeader(impl, folder)}</div>${types.map((type) => html`<div class="where">    ${type};</div>`)}`;
  });
  // The tooltip's script closes the last two elements by parsing them.
  return html`<h3>Notable traits for <code>${impls[0] && printType(impls[0].for, folder)}</code></h3><pre><code>${lines}`;
}
