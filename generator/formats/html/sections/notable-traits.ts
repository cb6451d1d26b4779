// The data behind the ⓘ after a return type: the notable traits that the type implements.
import { compareText } from '../../../../platform/order.js';
import type { ImplItem } from '../../../model/items.js';
import type { Folder } from '../context/folder.js';
import { flattened, html, join, NOTHING, raw, scriptJson, type Html } from '../../../markup/index.js';
import type { Page } from './page.js';
import { printImplHeader } from '../print/impl-header.js';
import { printMember } from '../print/signatures.js';
import { printType } from '../print/types.js';
import { RenderCache } from '../context/render-cache.js';
import { traitMemberUrl } from './impl-members.js';

/** An impl's pieces of a tooltip, escaped for a JSON string. Cached, because every iterator's page repeats dozens. */
interface TooltipParts {
  readonly title: Html;
  readonly lines: Html;
}

const PARTS = new RenderCache<ImplItem, TooltipParts>();

/** A JSON object from each type to its tooltip. Call this last, after the page has recorded every signature. */
export function notableTraitsData({ notable, folder }: Page): Html {
  if (notable.size === 0) return NOTHING;
  const entries = [...notable]
    .sort(([a], [b]) => compareText(a, b))
    .map(([type, impls]) => {
      const parts = impls.map((impl) => PARTS.get(folder, impl, () => tooltipParts(impl, folder)));
      return html`${scriptJson(type)}:"${parts[0]?.title}${parts.map(({ lines }) => lines)}"`;
    });
  return html`<script type="text/json" id="notable-traits-data">{${join(entries, ',')}}</script>`;
}

function tooltipParts(impl: ImplItem, folder: Folder): TooltipParts {
  const types = impl.items
    .filter((member) => member.kind === 'associatedtype')
    .map((member) => {
      const asWritten = { ...member, expanded: undefined };
      const printed = printMember(
        asWritten,
        { place: 'impl', href: traitMemberUrl(impl, member, folder) },
        folder,
      );
      return html`<div class="where">    ${printed};</div>`;
    });
  return {
    // The last two elements are closed when the tooltip is parsed.
    title: insideString(
      html`<h3>Notable traits for <code>${printType(impl.for, folder)}</code></h3><pre><code>`,
    ),
    lines: insideString(html`<div class="where">${printImplHeader(impl, folder)}</div>${types}`),
  };
}

function insideString({ markup }: Html): Html {
  return flattened(raw(scriptJson(markup).markup.slice(1, -1)));
}
