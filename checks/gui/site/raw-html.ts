// Finds the HTML that authors wrote in doc comments, by ruling out what Markdown can produce.

export interface Docs {
  /** The content with the authors' tags taken out. Their text stays, except in scripts and styles. */
  readonly plain: string;
  readonly rawHtml: readonly string[];
  readonly markdownTags: ReadonlySet<string>;
}

const DOCS_START = /<div class=["']docblock["']>|<(dd)>/g;
/** A highlighted example holds no HTML of the author's, so it is passed over whole, as a comment is. */
const TAG =
  /<pre class="(?:rust|language-).*?<\/pre>|<!--.*?-->|<(script|style)\b.*?<\/\1>|<(\/?)([a-z][\w-]*)((?:"[^"]*"|'[^']*'|[^'">])*)>/gis;
const BARE_TAGS = 'p em strong del ul ol li code table thead tbody tr th td blockquote hr br wbr'.split(' ');
/** An image counts as the author's even when Markdown made it: it can be missing, or of any size. */
const MARKDOWN_TAG = new RegExp(
  [
    `<(?:${BARE_TAGS.join('|')})(?: ?/)?>`,
    '<a(?: (?:href|title|target|rel)="[^"]*"| class="(?:doc-anchor|tooltip|test-arrow)")+>',
    '<h[1-6] id="[^"]*"(?: class="section-header")?>',
    '<ol start="\\d+">',
    '<(?:li|sup) id="fn[^"]*">',
    '<t[hd] style="text-align: ?\\w+;?">',
    '<input(?: (?:disabled|checked)(?:="")?| type="checkbox")+ ?/?>',
    '<div class="(?:example-wrap[^"]*|footnotes)">',
    '<div>(?=<table>)',
  ].join('|'),
  'y',
);
const VOID_TAGS = new Set('area base br col embed hr img input link meta source track wbr'.split(' '));

export function readDocs(content: string): Docs {
  const markdownTags = new Set<string>();
  const rawHtml: string[] = [];
  let plain = '';
  let copiedTo = 0;
  const remove = (tag: RegExpExecArray): void => {
    plain += content.slice(copiedTo, tag.index);
    copiedTo = tag.index + tag[0].length;
    rawHtml.push(tag[0]);
  };

  DOCS_START.lastIndex = 0;
  for (let start = DOCS_START.exec(content); start; start = DOCS_START.exec(content)) {
    const open = [{ name: start[1] ?? 'div', isRaw: false }];
    TAG.lastIndex = DOCS_START.lastIndex;
    for (let tag = TAG.exec(content); tag; tag = open.length > 0 ? TAG.exec(content) : null) {
      DOCS_START.lastIndex = TAG.lastIndex;
      const [text, scriptOrStyle, slash] = tag;
      const name = tag[3]?.toLowerCase();
      if (scriptOrStyle !== undefined) remove(tag);
      else if (name === undefined) markdownTags.add(text.startsWith('<pre') ? 'pre' : 'p');
      else if (slash) {
        const depth = open.findLastIndex((element) => element.name === name);
        if (depth < 0 || open.splice(depth)[0]?.isRaw) remove(tag);
      } else {
        MARKDOWN_TAG.lastIndex = tag.index;
        const isRaw = !MARKDOWN_TAG.test(content);
        if (isRaw) remove(tag);
        else markdownTags.add(name);
        if (!VOID_TAGS.has(name)) open.push({ name, isRaw });
      }
    }
  }
  return { plain: plain + content.slice(copiedTo), rawHtml, markdownTags };
}
