// What changes from one build to the next without changing the docs, and how it is masked.
import { maskHashes } from '../../manifest/listing.js';
import type { NoiseKind } from '../result.js';

type Mask = readonly [pattern: RegExp, replacement: string];

const MASKS: Readonly<Record<NoiseKind, readonly Mask[]>> = {
  hashes: [
    [/-[0-9a-f]{8,16}(?=(?:\.[a-z]+)?\.(?:css|js|woff2?|ttf|svg|png|jpe?g|gif|webp|ico)\b)/g, '-HASH'],
  ],
  versions: [
    [/( data-(?:rustdoc-version|channel)=")[^"]*/g, '$1'],
    [/(<(?:span|div) class="version">)[^<]*/g, '$1'],
    [/(\/\/doc\.rust-lang\.org\/)(?:\d+\.\d+\.\d+|stable|beta|nightly)\//g, '$1'],
    [/(\/\/docs\.rs\/[\w-]+\/)\d+\.\d+[\w.+-]*\//g, '$1'],
  ],
  sourceLines: [
    [/(\.rs\.html#)\d+(?:-\d+)?/g, '$1'],
    [/<a href=#\d+ id=\d+ data-nosnippet>\d+<\/a>/g, ''],
    // The lengths at the end of a cross-crate script count the digits of those lines.
    [/\/\/\{"start":\d+,"fragment_lengths":[\d,[\]]*\}/g, ''],
  ],
};

const NOISE_KINDS: readonly NoiseKind[] = ['hashes', 'versions', 'sourceLines'];

const HASHED_FOLDER = /(?<=^|\/)(?:static\.files|doc\.files|search\.index)\/.*/s;

export function withoutNoise(text: string): string {
  return NOISE_KINDS.flatMap((kind) => MASKS[kind]).reduce((rest, mask) => rest.replace(...mask), text);
}

export function noiseBetween(before: string, after: string): NoiseKind[] {
  return NOISE_KINDS.filter((kind) =>
    MASKS[kind].some(([pattern]) => before.match(pattern)?.join() !== after.match(pattern)?.join()),
  );
}

/** A file's name in every build. The folder may hold many sites, as that of `test --out` does. */
export function stableName(path: string): string {
  return path.replace(HASHED_FOLDER, maskHashes);
}
