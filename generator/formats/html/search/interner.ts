// Gives each distinct JSON value a number.

export class Interner<T> {
  readonly values: T[] = [];
  private readonly numbers = new Map<string, number>();

  add(value: T): number {
    const key = JSON.stringify(value);
    let number = this.numbers.get(key);
    if (number === undefined) {
      number = this.values.push(value) - 1;
      this.numbers.set(key, number);
    }
    return number;
  }
}
