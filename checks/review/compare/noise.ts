// What changes from one build to the next without changing the docs, and how it is masked.
import { HASHED_FOLDER } from '../../hashed-names.js';
import type { NoiseKind } from '../model/result.js';

type Mask = readonly [pattern: RegExp, replacement: string];

const MASKS: Readonly<Record<NoiseKind, readonly Mask[]>> = {
  hashes: [
    [/-[0-9a-f]{8,16}(?=(?:\.[a-z]+)?\.(?:css|js|woff2?|ttf|svg|png|jpe?g|gif|webp|ico)\b)/g, '-HASH'],
  ],
  versions: [
    [/( data-(?:rustdoc-version|channel|resource-suffix)=")[^"]*/g, '$1'],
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

export function withoutNoise(text: string): string {
  const masks = NOISE_KINDS.flatMap((kind) => MASKS[kind]);
  return masks.reduce((rest, mask) => rest.replace(...mask), withoutSuffixedUrls(text));
}

function withoutSuffixedUrls(html: string): string {
  const suffix = / data-resource-suffix="([^"]*)/.exec(html)?.[1];
  if (!suffix) return html;
  return html.replace(/(?<= (?:href|src)=")[^"]*/g, (url) => withoutSuffix(url, suffix));
}

/** What `--resource-suffix` was, as told by a file that every crate has. */
export function resourceSuffixOf(paths: readonly string[]): string {
  const sidebar = /(?:^|\/)sidebar-items([^/]*)\.js$/;
  return sidebar.exec(paths.find((path) => sidebar.test(path)) ?? '')?.[1] ?? '';
}

/** The files that have a hash in their name never get the suffix. */
export function withoutSuffix(path: string, suffix: string): string {
  const extension = ['.css', '.js'].find((it) => path.endsWith(suffix + it));
  if (suffix === '' || extension === undefined || HASHED_FOLDER.test(path)) return path;
  return path.slice(0, -(suffix + extension).length) + extension;
}

export function noiseBetween(before: string, after: string): NoiseKind[] {
  return NOISE_KINDS.filter((kind) =>
    MASKS[kind].some(([pattern]) => before.match(pattern)?.join() !== after.match(pattern)?.join()),
  );
}
