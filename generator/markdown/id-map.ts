// Keeps the ids of one page unique.

/** The ids that a page's frame, its sections and its scripts use. */
const RESERVED: ReadonlySet<string> = new Set(
  `aliased-type all-types alternative-display blanket-implementations blanket-implementations-list copy-path
  crate-search crate-search-div default-settings deref-methods dyn-compatibility fields foreign-impls help help-button
  implementations implementations-list implementors implementors-list layout main-content not-displayed
  provided-associated-consts provided-associated-types provided-methods required-associated-consts
  required-associated-types required-methods rustdoc-modnav rustdoc-toc search settings settings-menu sidebar-button
  sidebar-vars synthetic-implementations synthetic-implementations-list synthetic-implementors
  synthetic-implementors-list toggle-all-docs trait-implementations trait-implementations-list variants`.split(
    /\s+/,
  ),
);

export class IdMap {
  /** Footnotes are numbered through the whole page. */
  footnotes = 0;
  private readonly uses = new Map<string, number>();

  /** `candidate` the first time, then `candidate-1`, `candidate-2` and so on. */
  derive(candidate: string): string {
    let count = this.uses.get(candidate) ?? (RESERVED.has(candidate) ? 1 : 0);
    while (count > 0 && this.uses.has(`${candidate}-${count}`)) count++;
    const id = count === 0 ? candidate : `${candidate}-${count}`;
    this.uses.set(id, 1);
    this.uses.set(candidate, count + 1);
    return id;
  }
}
