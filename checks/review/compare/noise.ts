// Masks what a generator stamps on a site and changes from build to build: hashes, versions and source line numbers.
//
// Noise is recognised by its position in the markup. Text, and whatever else an author wrote, is never masked.
import { HASHED_FOLDER } from '../../hashed-names.js';
import type { NoiseKind } from '../model/result.js';

export interface Masked {
  readonly text: string;
  /** For each kind of noise, all the text that was masked. */
  readonly noise: Readonly<Record<NoiseKind, string>>;
}

interface Mask {
  readonly kind: NoiseKind;
  readonly pattern: RegExp;
  readonly replacement: string;
}

const mask = (kind: NoiseKind, pattern: RegExp, replacement = '$1'): Mask => ({ kind, pattern, replacement });

// Approvals hash the masked HTML, so a change to a replacement makes stored approvals lapse.
const FILE_HASH = mask(
  'hashes',
  /-[0-9a-f]{8,16}(?=(?:\.[a-z]+)?\.(?:css|js|woff2?|ttf|svg|png|jpe?g|gif|webp|ico)\b)/g,
  '-HASH',
);
const GENERATOR_VERSION = mask('versions', /( data-(?:rustdoc-version|channel|resource-suffix)=")[^"]*/g);
const CRATE_VERSION = mask('versions', /(>)[^<]*/g);
const LINK_VERSIONS = [
  mask('versions', /(\/\/doc\.rust-lang\.org\/)(?:\d+\.\d+\.\d+|stable|beta|nightly)\//g),
  mask('versions', /(\/\/docs\.rs\/[\w-]+\/)\d+\.\d+[\w.+-]*\//g),
];
const SOURCE_LINES = mask('sourceLines', /(\.rs\.html#)\d+(?:-\d+)?/g);
const LINE_NUMBER = mask('sourceLines', /^<a href=#\d+ id=\d+ data-nosnippet>\d+<\/a>/g, '');
/** The lengths at the end of a list of impls count the digits of source line numbers. */
const FRAGMENT_LENGTHS = mask('sourceLines', /\/\/\{"start":\d+,"fragment_lengths":[\d,[\]]*\}(?=\s*$)/g, '');

/** A comment, a whole script, a whole line number, or a tag with the text that follows it. */
const MARKUP =
  /<!--[^]*?(?:-->|$)|<script\b[^]*?(?:<\/script>|$)|<a href=#\d+ id=\d+ data-nosnippet>\d+<\/a>|<\/?[a-zA-Z][^<>]*>[^<]*/g;
const STRING_LITERAL = /"([^"\\\n]*(?:\\.[^"\\\n]*)*)"/g;
/** The elements that hold Markdown: docs, the summaries in a module's list, and deprecation notes. */
const AUTHORED = /^<(?:dd>|(?:div|span) class="(?:[^"]* )?(?:docblock(?! scraped)|docblock-short|stab)[ "])/;
/** The tooltip that a generator gives to a resolved intra-doc link, such as `struct alloc::vec::Vec`. */
const ITEM_TITLE =
  / title="(?:associated \w+|attr|constant|derive|enum|field|fn|keyword|macro|method|mod|primitive|static|struct|trait|type|union|variant) [^\s"]+">/;
const SOURCE_LINK = /^<a class="(?:src|srclink)[ "]|>(?:Source|source|\[src\])$/;
/** A stylesheet of the site matters for what it does to the page, which only rendering can tell. */
const LOCAL_STYLESHEET = /^<link rel="stylesheet" href="(?![a-z][\w+.-]*:|\/)[^"]*">/;

const CRATE_SET = /(<script src="[^"]*" data-ignore-extern-crates=")([^"]*)/g;

export function maskPage(html: string): Masked {
  const masker = new Masker(html);
  return { text: masker.markup(html, false).trimEnd(), noise: masker.noise };
}

/** Sorts the lists that scripts read as sets, and whose order no reader sees. Approvals hash the unsorted HTML. */
export function withSortedSets(html: string): string {
  return html.replace(
    CRATE_SET,
    (_, start: string, crates: string) => start + crates.split(',').sort().join(),
  );
}

/** The text of a stylesheet, a script or another text file, without its noise. */
export function maskFile(path: string, text: string): string {
  const masker = new Masker('');
  if (isImplList(path)) return masker.apply(masker.stringLiterals(text), FRAGMENT_LENGTHS);
  return isGeneratorFile(path) ? masker.apply(text, FILE_HASH, ...LINK_VERSIONS) : text;
}

/** A script that holds pieces of pages: the implementors of a trait, or the impls of an aliased type. */
export function isImplList(path: string): boolean {
  return /(?:^|\/)(?:trait\.impl|type\.impl|implementors)\/.*\.js$/s.test(path);
}

/** The markup that a list of impls adds to a page, without its noise: one piece for each impl. */
export function implListMarkup(path: string, script: string): string[] {
  return Array.from(maskFile(path, script).matchAll(STRING_LITERAL), ([, content = '']) => content)
    .filter((content) => content.includes('<'))
    .map((content) => content.replaceAll('\\"', '"'))
    .map((html) => (html.startsWith('<') ? html : asImplSection(html)));
}

function asImplSection(header: string): string {
  const [traitName, type] = header.replace(/<[^>]*>|["']/g, '').split(' for ');
  return `<section id="impl-${traitName?.split(' ').at(-1)}-for-${type}" class="impl">${header}</section>`;
}

export function isGeneratorFile(path: string): boolean {
  return /(?:^|\/)static\.files\//.test(path);
}

class Masker {
  readonly noise = { hashes: '', versions: '', sourceLines: '' };
  private readonly resourceSuffix: string;
  private readonly staticRoot: string | undefined;

  constructor(page: string) {
    const variables = /<meta [^<>]*data-(?:resource-suffix|static-root-path)=[^<>]*>/.exec(page)?.[0] ?? '';
    this.resourceSuffix = / data-resource-suffix="([^"]*)/.exec(variables)?.[1] ?? '';
    this.staticRoot = / data-static-root-path="([^"]*[^"./][^"]*)/.exec(variables)?.[1];
  }

  /** `startsInMain` is true for a piece of a page that a script inserts into `<main>`. */
  markup(html: string, startsInMain: boolean): string {
    let isInMain = startsInMain;
    let authored: { readonly tag: string; depth: number } | undefined;
    return html.replace(MARKUP, (token) => {
      const [, slash, tag = ''] = /^<(\/?)([\w-]+)/.exec(token) ?? [];
      if (authored) {
        if (tag === authored.tag) authored.depth += slash ? -1 : 1;
        if (authored.depth === 0) authored = undefined;
        return slash ? token : this.authoredTag(tag, token);
      }
      if (tag === 'main') isInMain = !slash;
      if (slash) return token;
      if (AUTHORED.test(token)) authored = { tag, depth: 1 };
      return this.templateTag(tag, token, isInMain);
    });
  }

  /** Masks the markup in each string of a script or of JSON. */
  stringLiterals(script: string): string {
    return script.replace(STRING_LITERAL, (literal, content: string) => {
      if (!content.includes('<')) return literal;
      return `"${this.markup(content.replaceAll('\\"', '"'), true).replaceAll('"', '\\"')}"`;
    });
  }

  apply(text: string, ...masks: readonly Mask[]): string {
    let masked = text;
    for (const { kind, pattern, replacement } of masks) {
      const found = masked.match(pattern);
      if (!found) continue;
      this.noise[kind] += found.join();
      masked = masked.replace(pattern, replacement);
    }
    return masked;
  }

  /** Within docs, a generator writes only the URLs of intra-doc links, of "Read more" and of copied images. */
  private authoredTag(tag: string, token: string): string {
    if (tag !== 'a') return this.fileUrls(token, (url) => /^(?:\.\.?\/)*doc\.files\//.test(url), '');
    const isGenerated = ITEM_TITLE.test(token) || token.endsWith('>Read more');
    return isGenerated ? this.link(token, ...LINK_VERSIONS) : token;
  }

  /** Outside `<main>`, the markup may come from `--html-in-header` and its like. */
  private templateTag(tag: string, token: string, isInMain: boolean): string {
    switch (tag) {
      case 'a':
        if (token.startsWith('<a href=#')) return this.apply(token, LINE_NUMBER);
        if (SOURCE_LINK.test(token)) return this.link(token, ...LINK_VERSIONS, SOURCE_LINES);
        return isInMain ? this.link(token, ...LINK_VERSIONS, SOURCE_LINES) : token;
      case 'div':
      case 'span':
        if (/^<\w+ class="version">/.test(token)) return this.apply(token, CRATE_VERSION);
        if (token.startsWith('<div class="scraped-example')) return this.startTag(token, SOURCE_LINES);
        return token.startsWith('<div id="rustdoc-vars"') ? this.startTag(token, GENERATOR_VERSION) : token;
      case 'meta':
        return /^<meta (?:name="rustdoc-vars"|data-)/.test(token)
          ? this.startTag(token, FILE_HASH, GENERATOR_VERSION)
          : token;
      case 'script':
        if (token.includes('id="notable-traits-data">')) return this.stringLiterals(token);
        if (token.startsWith('<script>if(window.location.protocol')) return this.apply(token, FILE_HASH);
        return this.resourceUrls(token);
      case 'link':
        return this.resourceUrls(token).replace(LOCAL_STYLESHEET, '');
      case 'img':
        return this.resourceUrls(token);
      default:
        return token;
    }
  }

  private resourceUrls(token: string): string {
    const isHashed = (url: string): boolean =>
      (this.staticRoot !== undefined && url.startsWith(this.staticRoot)) ||
      /^(?:\.\.?\/)*(?:static|doc)\.files\//.test(url);
    return this.fileUrls(token, isHashed, this.resourceSuffix);
  }

  private fileUrls(token: string, isHashed: (url: string) => boolean, suffix: string): string {
    const end = token.indexOf('>');
    const tag = token
      .slice(0, end)
      .replace(/(?<= (?:href|src)=")[^"]*/g, (url) =>
        isHashed(url) ? this.apply(url, FILE_HASH) : withoutSuffix(url, suffix),
      );
    return tag + token.slice(end);
  }

  private link(token: string, ...masks: readonly Mask[]): string {
    return token.replace(/(?<=^<a [^>]*?href=")[^"]*/, (url) => this.apply(url, ...masks));
  }

  private startTag(token: string, ...masks: readonly Mask[]): string {
    const end = token.indexOf('>');
    return this.apply(token.slice(0, end), ...masks) + token.slice(end);
  }
}

/** The value of `--resource-suffix`, read from the name of a file that every crate has. */
export function resourceSuffixOf(paths: readonly string[]): string {
  const sidebar = /(?:^|\/)sidebar-items([^/]*)\.js$/;
  return sidebar.exec(paths.find((path) => sidebar.test(path)) ?? '')?.[1] ?? '';
}

/** The files that have a hash in their name never get the suffix. */
export function withoutSuffix(path: string, suffix: string): string {
  const extension = ['.css', '.js'].find((it) => path.endsWith(suffix + it));
  if (suffix === '' || extension === undefined || HASHED_FOLDER.test(path)) return path;
  return path.slice(0, -(suffix + extension).length) + extension;
}

/** Line breaks show in the first of these alternatives, which is kept as it is. */
const LINE_BREAK =
  /(<(pre|script|style|textarea)\b[^]*?<\/\2>|<h[34] class="code-header">[^]*?<\/h[34]>)|\n\s*/g;

/** A line break within a paragraph shows as a space, so docs that were only re-wrapped look the same. */
export function withoutSoftBreaks(html: string): string {
  return html.replace(LINE_BREAK, (_, kept: string | undefined) => kept ?? ' ');
}
