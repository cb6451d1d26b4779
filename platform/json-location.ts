// The place of a value in a JSON document.

/** The keys and indices that lead from the root to the value. */
export type JsonLocation = readonly (string | number)[];

/** Formats a location as a JSONPath that `docproof query` accepts, such as `$.index['12'].links`. */
export function formatLocation(location: JsonLocation, root = '$'): string {
  return root + location.map(formatKey).join('');
}

/** A string literal of JSONPath, in single quotes so that it fits inside a double-quoted argument. */
export function pathLiteral(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return `'${escaped}'`;
}

function formatKey(key: string | number): string {
  if (typeof key === 'number') return `[${key}]`;
  return /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${pathLiteral(key)}]`;
}
