// Renders deprecation, stability and portability notices: as banners, and as tags in item lists.
import { renderNote } from '../../../markdown/index.js';
import type { Deprecation, Stability } from '../../../model/attributes.js';
import type { Item, Status } from '../../../model/items.js';
import { html, NOTHING, type Content, type Html } from '../../../markup/index.js';
import { compareNames } from '../context/names.js';
import type { Page } from './page.js';
import { cfgBanner, simplifyCfg, cfgTag, cfgTooltip } from '../print/cfg.js';

/** The Rust release that pages are compared with. The standard library has deprecations dated to later releases. */
const RUST_RELEASE = '1.95.0';

/** The banners. A condition that `parent` has already is not repeated. */
export function itemInfo(item: Item, parent: Item | undefined, page: Page): Html {
  const unstable = unstableFeature(item);
  if (!item.deprecation && !unstable && !item.cfg) return NOTHING;
  return banners([
    item.deprecation && deprecationBanner(item, item.deprecation, page),
    unstable && unstableBanner(unstable, page),
    portabilityBanner(item, parent),
  ]);
}

export function portabilityInfo(item: Item, parent: Item): Html {
  return banners([portabilityBanner(item, parent)]);
}

/** For a module's list. An import has the deprecation and stability of `target`, and a condition of its own. */
export function itemTags(item: Item, parent: Item, target: Status = item): Html {
  if (!item.cfg && !target.deprecation && !target.stability) return NOTHING;
  const tag = (className: string, title: Content, text: Content): Html =>
    html`<wbr><span class="stab ${className}" title="${title}">${text}</span>`;
  const cfg = simplifyCfg(item.cfg, parent.cfg);
  return html`${[
    target.deprecation && tag('deprecated', '', isDeprecated(target) ? 'Deprecated' : 'Deprecation planned'),
    unstableFeature(target) && tag('unstable', '', 'Experimental'),
    cfg && tag('portability', cfgTooltip(cfg), cfgTag(cfg)),
  ]}`;
}

/** Whether a deprecation is in effect already. Only a crate with stability attributes can date one in the future. */
export function isDeprecated({ deprecation, stability }: Status): boolean {
  if (!deprecation || deprecation.since === 'TBD') return false;
  const { since = '' } = deprecation;
  return !stability || !/^\d+\.\d+/.test(since) || compareNames(since, RUST_RELEASE) <= 0;
}

export function versionText(since: string): string {
  return since === 'CURRENT_RUSTC_VERSION' ? RUST_RELEASE : since.replace(/^\d+\.\d+$/, '$&.0');
}

function banners(list: readonly Content[]): Html {
  const content = html`${list}`;
  return content.isEmpty ? NOTHING : html`<span class="item-info">${content}</span>`;
}

type Unstable = Extract<Stability, { level: 'unstable' }>;

/** The compiler's own crates are unstable throughout, which is not worth a banner on every item. */
function unstableFeature({ stability }: Status): Unstable | undefined {
  return stability?.level === 'unstable' && stability.feature !== 'rustc_private' ? stability : undefined;
}

function deprecationBanner(item: Item, { since, note }: Deprecation, page: Page): Html {
  const version = since !== undefined && item.stability ? versionText(since) : since;
  const sinceVersion = version === undefined ? '' : ` since ${version}`;
  const futureVersion = since === 'TBD' ? 'a future version' : version;
  const when = isDeprecated(item) ? `Deprecated${sinceVersion}` : `Deprecating in ${futureVersion}`;
  const reason = note !== undefined && html`: ${renderNote(note, item, page)}`;
  return html`<div class="stab deprecated"><span class="emoji">👎</span><span>${when}${reason}</span></div>`;
}

function unstableBanner({ feature, issue }: Unstable, page: Page): Html {
  const tracker = page.context.crateOption('issue_tracker_base_url');
  const link = tracker && issue ? html`&nbsp;<a href="${tracker}${issue}">#${issue}</a>` : NOTHING;
  return html`<div class="stab unstable"><span class="emoji">🔬</span><span>This is a nightly-only experimental API. (<code>${feature}</code>${link})</span></div>`;
}

function portabilityBanner(item: Item, parent: Item | undefined): Html | undefined {
  const cfg = simplifyCfg(item.cfg, parent?.cfg);
  return cfg && html`<div class="stab portability">${cfgBanner(cfg)}</div>`;
}
