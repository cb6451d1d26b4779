// Describes and hides the blocks that a long page repeats. Each function is sent to the page as text, so it uses nothing around it.

/** An impl, a member, or a paragraph of a member's docs. */
export interface Block {
  /** The id of the impl or the member. */
  readonly id: string;
  /** The index of the block that holds it, or -1. */
  readonly parent: number;
  /** A hash of its markup, as the page's scripts left it, and of the place and size of each of its elements. */
  readonly digest: string;
  /** True when it has an element that is styled unlike every element of the blocks before it. */
  readonly isSample: boolean;
  /** True when its markup does not say how it looks, as with an image or a canvas. */
  readonly hasMedia: boolean;
}

export interface PageBlocks {
  readonly elements: readonly Element[];
  readonly blocks: readonly Block[];
}

/** In the order of the page. What a folded section holds is part of that section's block. `rules` tells which CSS rules select each element. */
export function describeBlocks(rules: ReadonlyMap<Element, string> | undefined): PageBlocks {
  const impls =
    ':is(#trait-implementations-list, #synthetic-implementations-list, #blanket-implementations-list) > *';
  const members = ':is(.impl-items, .methods) > *';
  const paragraphs = ':is(.impl-items, .methods) .docblock > *';
  const candidates = new Set(document.querySelectorAll([impls, members, paragraphs].join()));
  // These differ in noise, such as line numbers, and are drawn only through the CSS rules that select them.
  const unseen = new Set(['href', 'id', 'title', 'data-notable-ty']);
  const embedded = /^(?:img|video|object|embed|iframe|canvas|svg|input|select|textarea|.*-.*)$/;

  const elements: Element[] = [];
  const found: {
    id: string;
    parent: number;
    content: string[];
    origin: DOMRect;
    isSample: boolean;
    hasMedia: boolean;
  }[] = [];
  const kinds = new Set<string>();
  const open = Array.from(document.body.children, (element) => ({
    element,
    within: -1,
    isShown: true,
  })).reverse();
  for (let next = open.pop(); next; next = open.pop()) {
    const { element, isShown } = next;
    let { within } = next;
    if (isShown && candidates.has(element)) {
      const outer = found[within];
      const isParagraph = outer && element.parentElement?.matches('.docblock');
      const id = isParagraph ? outer.id : element.id || (element.querySelector('[id]')?.id ?? '');
      // A paragraph is kept with the rest of its member's docs, so the two share their content.
      const content = isParagraph ? outer.content : [outer?.id.replace(/-\d+$/, '') ?? ''];
      found.push({
        id,
        parent: within,
        content,
        origin: element.getBoundingClientRect(),
        isSample: false,
        hasMedia: false,
      });
      within = elements.push(element) - 1;
    }
    const block = found[within];
    if (block) {
      const { localName, attributes, childNodes, classList, parentElement } = element;
      block.content.push(localName);
      for (const { name, value } of attributes) if (!unseen.has(name)) block.content.push(name, value);
      for (const node of childNodes) block.content.push(node instanceof Text ? node.data : '<');
      const box = isShown ? element.getBoundingClientRect() : undefined;
      if (box && box.width > 0 && !element.querySelector(members))
        block.content.push(
          [box.x, box.y - block.origin.y, box.width, box.height].map((length) => length.toFixed(1)).join(),
        );
      const kind = `${parentElement?.classList.value} ${localName}.${classList.value} ${rules?.get(element)}`;
      block.isSample ||= isShown && !kinds.has(kind);
      block.hasMedia ||= isShown && (embedded.test(localName) || element.shadowRoot !== null);
      if (isShown) kinds.add(kind);
    }
    const isFolded = element instanceof HTMLDetailsElement && !element.open;
    for (let child = element.lastElementChild; child; child = child.previousElementSibling)
      open.push({ element: child, within, isShown: isShown && (!isFolded || child.localName === 'summary') });
  }

  const digests = new Map<readonly string[], string>();
  const blocks = found.map(({ id, parent, content, isSample, hasMedia }) => {
    if (!digests.has(content)) {
      const text = content.join('\0');
      let [low, high] = [1, 2];
      for (let at = 0; at < text.length; at++) {
        low = Math.imul(low ^ text.charCodeAt(at), 0x9e3779b1);
        low ^= low >>> 15;
        high = (Math.imul(high, 0x85ebca6b) + low) | 0;
      }
      digests.set(content, `${low} ${high}`);
    }
    return { id, parent, isSample, hasMedia, digest: digests.get(content) ?? '' };
  });
  return { elements, blocks };
}

/** They stay in the tree, so that selectors such as `:nth-child` still match the blocks that are shown. */
export function hideBlocks({ elements }: PageBlocks, indexes: readonly number[]): void {
  for (const index of indexes) {
    const element = elements[index];
    if (element instanceof HTMLElement) element.style.setProperty('display', 'none', 'important');
  }
}

/** Removes each token of a source page, after the first lines, that shows no new kind of element. */
export function removeRepeatedSource(): void {
  const lastKeptLine = document.querySelector('.src pre.rust > code [id="40"]')?.closest('code > *');
  const seen = new Set<string>();
  let isLate = false;
  for (const token of [...(lastKeptLine?.parentElement?.children ?? [])]) {
    const known = seen.size;
    for (const { parentElement, tagName, classList } of [token, ...token.querySelectorAll('*')])
      seen.add(`${parentElement?.classList.value} ${tagName}.${classList.value}`);
    if (isLate && seen.size === known) {
      if (token.nextSibling instanceof Text) token.nextSibling.remove();
      token.remove();
    }
    isLate ||= token === lastKeptLine;
  }
}
