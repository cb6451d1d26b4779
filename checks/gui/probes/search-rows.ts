// Measures the rows of the search results. It runs in the page, and can use only the agent.

export interface RowFault {
  readonly rule: string;
  readonly actual: string;
  readonly index: number;
}

export function findRowFaults(allRows: Element[]): RowFault[] {
  const TOLERANCE = 2;
  const rows = allRows.slice(0, 20).filter((row) => row.checkVisibility());
  const faults = new Map<string, RowFault>();
  const add = (rule: string, actual: string, element: Element): void => {
    if (!faults.has(rule)) faults.set(rule, { rule, actual, index: window.docproof.remember(element) });
  };
  const overlap = (a: DOMRect, b: DOMRect): boolean =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > TOLERANCE &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > TOLERANCE;
  const COLUMNS = { kinds: '.typename', paths: '.path', summaries: '.desc' };
  const columnStarts = new Map<string, number>();
  let earlier: DOMRect[] = [];
  for (const row of rows) {
    const own: DOMRect[] = [];
    for (const [column, selector] of Object.entries(COLUMNS)) {
      const part = row.querySelector(selector);
      if (!part?.checkVisibility() || part.textContent.trim() === '') continue;
      const box = part.getBoundingClientRect();
      const offset = Math.round(Math.abs(box.left - (columnStarts.get(column) ?? box.left)));
      if (!columnStarts.has(column)) columnStarts.set(column, box.left);
      if (offset > TOLERANCE)
        add('rows-misaligned', `the ${column} of the results are ${offset} px out of line`, part);
      if (box.left < -TOLERANCE || box.right > document.documentElement.clientWidth + TOLERANCE)
        add('rows-outside-window', `the ${column} of the results reach outside the window`, part);
      if (own.some((other) => overlap(other, box)))
        add('row-parts-overlap', 'the parts of a result overlap', row);
      if (earlier.some((other) => overlap(other, box)))
        add('rows-overlap', 'a result overlaps the one above it', row);
      own.push(box);
    }
    earlier = own;
  }
  return [...faults.values()];
}
