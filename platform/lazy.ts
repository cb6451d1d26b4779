// Lazy evaluation and memoization.

export function lazy<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** Caches the result for each key in a `WeakMap`. */
export function memoized<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const entries = new WeakMap<Key, { readonly value: Value }>();
  return (key) => {
    let entry = entries.get(key);
    if (!entry) entries.set(key, (entry = { value: compute(key) }));
    return entry.value;
  };
}

/** Like `memoized`, for keys such as strings. The results last as long as the function does. */
export function cached<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const entries = new Map<Key, { readonly value: Value }>();
  return (key) => {
    let entry = entries.get(key);
    if (!entry) entries.set(key, (entry = { value: compute(key) }));
    return entry.value;
  };
}
