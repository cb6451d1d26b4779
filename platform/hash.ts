// SHA-256 hashes, for manifests, ids and file names.
import { hash } from 'node:crypto';

/** Returns the hash in hexadecimal. */
export function sha256(content: string | Uint8Array): string {
  return hash('sha256', content);
}

/** The first digits of `sha256`: an id, or a file name that is safe on any disk. */
export function shortHash(content: string | Uint8Array, digits = 16): string {
  return sha256(content).slice(0, digits);
}
