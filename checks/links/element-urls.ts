// The URLs that a browser loads or follows from the attributes of one HTML or SVG element.
import { cssUrls } from './css.js';
import type { ReferenceKind } from './target.js';

type Attributes = ReadonlyMap<string, string>;
type AddUrl = (kind: ReferenceKind, url: string) => void;
type AttributeReader = (value: string, tag: string, attributes: Attributes, add: AddUrl) => void;

/** SVG elements whose `href` names an element to draw, and not a page to go to. */
const SVG_REFERENCES = new Set(['use', 'textpath', 'mpath', 'pattern', 'lineargradient', 'radialgradient']);
/** The scripts that rustdoc's pages load only when they are needed. */
const LAZY_SCRIPTS = ['data-search-js', 'data-settings-js', 'data-stringdex-js'];
/** A candidate of a `srcset`: a URL, which may contain commas, and then its descriptors. */
const SRCSET_CANDIDATE = /[^\s,](?:\S*[^\s,])?(?=[\s,]|$)/y;
const REFRESH = /^\s*[\d.]+\s*(?:[;,]\s*|\s)(?:url\s*=\s*)?(?:"([^"]*)|'([^']*)|([^]+))/i;

const readHref: AttributeReader = (url, tag, attributes, add) => {
  if (tag === 'link') add(linkElementKind(attributes), url);
  else if (tag === 'script') add('script', url);
  else if (tag === 'image' || tag === 'feimage') add('image', withoutFragment(url));
  else if (SVG_REFERENCES.has(tag)) add('image', url);
  else if (tag !== 'base') add('link', url);
};

const readSrc: AttributeReader = (url, tag, _, add) => {
  if (tag === 'iframe' || tag === 'frame') add('link', url);
  else add(tag === 'script' ? 'script' : 'image', withoutFragment(url));
};

const readSrcset: AttributeReader = (value, _tag, _attributes, add) => {
  for (let at = 0; at < value.length; at++) {
    SRCSET_CANDIDATE.lastIndex = at;
    const url = SRCSET_CANDIDATE.exec(value)?.[0];
    if (url === undefined) continue;
    add('image', withoutFragment(url));
    at = value.indexOf(',', at + url.length);
    if (at < 0) return;
  }
};

const readStyle: AttributeReader = (css, _tag, _attributes, add) => {
  for (const { kind, url } of cssUrls(css)) add(kind, url.startsWith('#') ? url : withoutFragment(url));
};

const readMetaContent: AttributeReader = (content, tag, attributes, add) => {
  if (tag !== 'meta' || attributes.get('http-equiv')?.toLowerCase() !== 'refresh') return;
  const [, doubleQuoted, singleQuoted, bare] = REFRESH.exec(content) ?? [];
  const url = doubleQuoted ?? singleQuoted ?? bare;
  if (url?.trim()) add('redirect', url);
};

const readLazyScript: AttributeReader = (script, _tag, attributes, add) => {
  if (isRustdocVars(attributes)) add('script', `${attributes.get('data-static-root-path') ?? ''}${script}`);
};

const readPing: AttributeReader = (urls, tag, _attributes, add) => {
  if (tag === 'a' || tag === 'area') for (const url of urls.match(/\S+/g) ?? []) add('link', url);
};

const READERS: ReadonlyMap<string, AttributeReader> = new Map([
  ['href', readHref],
  ['xlink:href', readHref],
  ['src', readSrc],
  ['srcset', readSrcset],
  ['imagesrcset', readSrcset],
  ['content', readMetaContent],
  ['ping', readPing],
  ['poster', urlOn('image', 'video')],
  ['data', urlOn('image', 'object')],
  ['background', urlOn('image', 'body table thead tbody tfoot tr td th')],
  ['action', urlOn('link', 'form')],
  ['formaction', urlOn('link', 'button input')],
  ['cite', urlOn('link', 'blockquote q del ins')],
  ['longdesc', urlOn('link', 'img iframe frame')],
  ['usemap', urlOn('link', 'img object')],
  ['manifest', urlOn('link', 'html')],
  ...'style fill stroke filter mask clip-path cursor marker-start marker-mid marker-end'
    .split(' ')
    .map((name) => [name, readStyle] as const),
  ...LAZY_SCRIPTS.map((name) => [name, readLazyScript] as const),
]);

/** The attributes that hold URLs, and those that say how to read them. */
export const URL_ATTRIBUTES: readonly string[] = [
  ...READERS.keys(),
  ...'rel as name http-equiv data-root-path data-static-root-path data-themes data-resource-suffix'.split(
    ' ',
  ),
];

export function forEachUrl(tag: string, attributes: Attributes, add: AddUrl): void {
  for (const [name, value] of attributes) READERS.get(name)?.(value, tag, attributes, add);
}

/** The stylesheets of the `--theme` flags, which a rustdoc page loads when the reader picks one. */
export function themeUrls(attributes: Attributes): string[] {
  if (!isRustdocVars(attributes)) return [];
  const [root, suffix] = [
    attributes.get('data-root-path') ?? '',
    attributes.get('data-resource-suffix') ?? '',
  ];
  const themes = attributes.get('data-themes')?.match(/[^,]+/g) ?? [];
  return themes.map((theme) => `${root}${encodeURIComponent(theme + suffix)}.css`);
}

/** Outside `<use>`, a resource's fragment is not an id: `video.mp4#t=10`, `logo.svg#gh-dark-mode-only`. */
export function withoutFragment(url: string): string {
  return url.includes('#') ? url.slice(0, url.indexOf('#')) : url;
}

function urlOn(kind: ReferenceKind, tags: string): AttributeReader {
  const allowed = new Set(tags.split(' '));
  return (url, tag, _, add) => {
    if (allowed.has(tag)) add(kind, kind === 'link' ? url : withoutFragment(url));
  };
}

function linkElementKind(attributes: Attributes): ReferenceKind {
  const role = `${attributes.get('rel') ?? ''} ${attributes.get('as') ?? ''}`.toLowerCase();
  if (role.includes('font')) return 'font';
  if (role.includes('style')) return 'stylesheet';
  if (/script|modulepreload/.test(role)) return 'script';
  return /icon|image/.test(role) ? 'image' : 'link';
}

function isRustdocVars(attributes: Attributes): boolean {
  return attributes.get('name') === 'rustdoc-vars';
}
