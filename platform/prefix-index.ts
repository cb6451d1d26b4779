// Finds the values that are filed under some prefix of a text, without trying each of them.
import { append } from './grouping.js';

export class PrefixIndex<Value> {
  private readonly byPrefix = new Map<string, Value[]>();
  private readonly lengths = new Set<number>();

  add(prefix: string, value: Value): void {
    append(this.byPrefix, prefix, value);
    this.lengths.add(prefix.length);
  }

  /** In no particular order. */
  find(text: string): Value[] {
    return [...this.lengths].flatMap(
      (length) => (length <= text.length && this.byPrefix.get(text.slice(0, length))) || [],
    );
  }
}
