// The names that a file of Rust imports, declares as modules, and starts paths with.

export interface CodeNames {
  /** From each imported name to the first segment of its `use`. */
  readonly imports: ReadonlyMap<string, string>;
  readonly modules: ReadonlySet<string>;
  /** The first segments of paths, and the names after `extern crate`. */
  readonly roots: ReadonlySet<string>;
}

const USE_DECLARATION = /\buse\s+(?:::)?(\w+)([^;]*);/g;
const IMPORTED_NAME = /\b\w+(?=\s*(?:[,}]|$|::\s*\{\s*self\b))/g;
const MODULE = /\bmod\s+(?=(\w+))/g;
const ROOT = /(?<![\w:])(\w+)::|\bextern\s+crate\s+(?=(\w+))/g;

export function codeNames(lines: readonly string[]): CodeNames {
  const code = lines.filter((text) => !/^\s*\/\//.test(text)).join('\n');
  const imports = new Map<string, string>();
  for (const [, root = '', rest = ''] of code.matchAll(USE_DECLARATION)) {
    for (const [name] of rest.matchAll(IMPORTED_NAME)) if (!imports.has(name)) imports.set(name, root);
  }
  return {
    imports,
    modules: new Set(Array.from(code.matchAll(MODULE), ([, name = '']) => name)),
    roots: new Set(Array.from(code.matchAll(ROOT), ([, inPath, external = '']) => inPath ?? external)),
  };
}
