// Builds elements. A string is always a text node, so nothing from a compared site can become markup.

export type Child = Node | string | false | undefined | readonly Child[];
type Attributes = Readonly<Record<string, string | undefined>>;

const ROWS_AT_FIRST = 25;

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(
    typeof attributes === 'string' ? { class: attributes } : attributes,
  ))
    if (value !== undefined) node.setAttribute(name, value);
  fill(node, children);
  return node;
}

export function fill(parent: Element, ...children: Child[]): void {
  const add = (child: Child): void => {
    if (typeof child === 'string' || child instanceof Node) parent.append(child);
    else if (child) child.forEach(add);
  };
  parent.replaceChildren();
  add(children);
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const node = element('button', { type: 'button', ...attributes }, children);
  node.addEventListener('click', onClick);
  return node;
}

/** The first rows, and a button for the rest. */
export function longList<T>(rows: readonly T[], draw: (row: T) => Child): HTMLElement {
  const items = (some: readonly T[]): Child => some.map((row) => element('li', {}, draw(row)));
  const more = button({ class: 'link' }, () => fill(list, items(rows)), `Show all ${rows.length}`);
  const list = element(
    'ul',
    'rows',
    items(rows.slice(0, ROWS_AT_FIRST)),
    rows.length > ROWS_AT_FIRST && element('li', {}, more),
  );
  return list;
}

export function card(title: string, ...children: Child[]): HTMLElement {
  return element(
    'section',
    { class: 'card', 'aria-label': title.replace(/ \(\d+\)$/, '') },
    element('h3', {}, title),
    children,
  );
}

export function badge(kind: string, text = kind): HTMLElement {
  return element('span', `badge ${kind}`, text);
}

export function keyHint(key: string): HTMLElement {
  return element('kbd', { 'aria-hidden': 'true' }, key);
}
