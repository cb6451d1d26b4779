// Builds elements. Strings become text, so nothing that a user wrote can turn into markup.

export type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  created.append(...children.filter((child) => child !== false && child !== undefined));
  return created;
}

/** Only for HTML that the generator wrote, and has therefore escaped. */
export function parseGenerated(html: string): DocumentFragment {
  const template = element('template');
  template.innerHTML = html;
  return template.content;
}

export function find(selector: string, within: ParentNode = document): HTMLElement | null {
  return within.querySelector<HTMLElement>(selector);
}

export function findAll(selector: string, within: ParentNode = document): HTMLElement[] {
  return [...within.querySelectorAll<HTMLElement>(selector)];
}

/** The element that the event happened in, if it or an ancestor matches. */
export function eventWithin(event: Event, selector: string): HTMLElement | null {
  return event.target instanceof Element ? event.target.closest<HTMLElement>(selector) : null;
}

export function containsTarget(container: Node | undefined, target: EventTarget | null): boolean {
  return target instanceof Node && container?.contains(target) === true;
}

/** Handles a link's plain clicks; with a modifier key the browser still opens it in a new tab. */
export function onPlainClick(link: HTMLElement, handle: () => void): void {
  link.addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
    event.preventDefault();
    handle();
  });
}
