// Random choices that depend on a seed alone.
import { createHash } from 'node:crypto';

export class Random {
  private bytes = Buffer.alloc(0);
  private at = 0;

  constructor(private readonly seed: string) {}

  /** From 0 to `limit - 1`. */
  below(limit: number): number {
    if (this.at === this.bytes.length) {
      this.bytes = createHash('sha512').update(this.seed).update(this.bytes).digest();
      this.at = 0;
    }
    const value = this.bytes.readUInt32LE(this.at);
    this.at += 4;
    return value % limit;
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(choices: readonly T[]): T {
    const choice = this.pickIfAny(choices);
    if (choice === undefined) throw new Error('there is nothing to choose from');
    return choice;
  }

  pickIfAny<T>(choices: readonly T[]): T | undefined {
    return choices.length === 0 ? undefined : choices[this.below(choices.length)];
  }

  /** From `least` to `most` results of `make`. */
  some<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}
