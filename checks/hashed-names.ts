// Masks the content hashes that generators put in file names.

/** Only the folders whose names carry hashes are masked, so that `struct.Deadbeef.html` stays itself. */
export function maskHashes(path: string): string {
  if (path.startsWith('search.index/')) return path.replace(/\/[0-9a-f]{8,}(?:-\d+)?(?=\.js$)/, '/HASH');
  return /^(?:static|doc)\.files\//.test(path) ? path.replace(/-[0-9a-f]{8,}(?=\.)/, '-HASH') : path;
}

/** Matches from the start of a folder whose files have a hash in their name. */
export const HASHED_FOLDER = /(?<=^|\/)(?:static\.files|doc\.files|search\.index)\/.*/s;

/** A file's name in every build. The folder may hold many sites, as that of `test --out` does. */
export function stableName(path: string): string {
  return path.replace(HASHED_FOLDER, maskHashes);
}
