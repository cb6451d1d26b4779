// One difference between two search indexes, and its text in a report.

export interface EntryChange {
  readonly status: 'added' | 'removed' | 'changed';
  /** Such as `fn my_crate::parse`. */
  readonly entry: string;
  /** For a changed entry. A field that is missing on one side is `undefined` there. */
  readonly fields: readonly { readonly name: string; readonly before: unknown; readonly after: unknown }[];
}

export function changeLines({ status, entry, fields }: EntryChange): string[] {
  const shown = (value: unknown): string => (value === undefined ? '(none)' : JSON.stringify(value));
  return [
    `${{ added: '+', removed: '-', changed: '~' }[status]} ${entry}`,
    ...fields.map(({ name, before, after }) => `    ${name}: ${shown(before)} → ${shown(after)}`),
  ];
}
