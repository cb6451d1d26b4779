// Converts an offset in a text to a line number, for messages.

/** The first line is 1. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
