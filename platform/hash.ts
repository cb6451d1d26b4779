// Names content by its hash.
import { createHash } from 'node:crypto';

/** In hexadecimal. */
export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The first digits of `sha256`: an id, or a file name that is safe on any disk. */
export function shortHash(content: string | Uint8Array, digits = 16): string {
  return sha256(content).slice(0, digits);
}
