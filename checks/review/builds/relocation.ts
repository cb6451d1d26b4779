// Makes what a build reports independent of the temporary folder in which its side was checked out.
import { realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The path that stands for any checkout. It is as deep as a real one, so `..` leads to the same folders outside. */
export function portableCheckout(): string {
  return join(realpathSync(tmpdir()), 'docproof-scratch', 'checkout');
}

export class Relocation {
  private readonly standIn = portableCheckout();

  /** Without `checkout`, the side is built where it is, and no path changes. */
  constructor(private readonly checkout: string | undefined) {}

  portable(text: string): string {
    return this.checkout === undefined ? text : text.replaceAll(this.checkout, () => this.standIn);
  }

  /** For JSON text, in which a path may have escapes. */
  portableJson(json: string): string {
    if (this.checkout === undefined) return json;
    return json.replaceAll(escaped(this.checkout), () => escaped(this.standIn));
  }

  portableValue<Value>(value: Value): Value {
    return value === undefined ? value : JSON.parse(this.portableJson(JSON.stringify(value)));
  }

  local(text: string): string {
    const { checkout } = this;
    return checkout === undefined ? text : text.replaceAll(this.standIn, () => checkout);
  }
}

function escaped(path: string): string {
  return JSON.stringify(path).slice(1, -1);
}
