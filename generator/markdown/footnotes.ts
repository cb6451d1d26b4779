// Numbers one comment's footnotes in order of first reference, and lists them below it.
import type { IdMap } from './id-map.js';

interface Footnote {
  /** Unique within the page, and used in ids. */
  readonly number: number;
  /** The number that readers see, counted within the comment. */
  readonly shown: number;
  references: number;
  html?: string;
}

export class Footnotes {
  private readonly byLabel = new Map<string, Footnote>();

  constructor(private readonly ids: IdMap) {}

  reference(label: string): string {
    const note = this.footnote(label);
    const id = referenceId(note, ++note.references);
    return `<sup id="${id}"><a href="#fn${note.number}">${note.shown}</a></sup>`;
  }

  define(label: string, html: string): void {
    this.footnote(label).html = html;
  }

  list(): string {
    return `<div class="footnotes"><hr><ol>${[...this.byLabel.values()].map(listItem).join('')}</ol></div>`;
  }

  private footnote(label: string): Footnote {
    let note = this.byLabel.get(label);
    if (!note)
      this.byLabel.set(
        label,
        (note = { number: ++this.ids.footnotes, shown: this.byLabel.size + 1, references: 0 }),
      );
    return note;
  }
}

function referenceId(note: Footnote, nth: number): string {
  return nth === 1 ? `fnref${note.number}` : `fnref${note.number}-${nth}`;
}

function listItem(note: Footnote): string {
  const { html = '', number, references } = note;
  let back = `&nbsp;<a href="#${referenceId(note, 1)}">↩${references > 1 ? '&nbsp;<sup>1</sup>' : ''}</a>`;
  for (let nth = 2; nth <= references; nth++)
    back += `&nbsp;<sup><a href="#${referenceId(note, nth)}">${nth}</a></sup>`;
  // A footnote that is never referenced gets no backlink.
  if (references === 0) back = '';
  const body = html.endsWith('</p>\n') ? `${html.slice(0, -'</p>\n'.length)}${back}</p>` : html + back;
  return `<li id="fn${number}">${body}</li>`;
}
