// Path functions that work on every operating system.
import { basename, dirname, extname, isAbsolute, relative, sep } from 'node:path';

/** Whether `path` is `folder` or below it. */
export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

export function withSlashes(path: string): string {
  return path.split(sep).join('/');
}

/** In lower case, since `LIB.RS` is the same kind of file as `lib.rs`. */
export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** The file's name without its extension. */
export function stemOf(path: string): string {
  return basename(path, extname(path));
}

/** Relative to the working directory when the path is inside it, and otherwise absolute. */
export function displayPath(path: string): string {
  return withSlashes(isInside('.', path) ? relative('.', path) || '.' : path);
}

/** Percent-decodes a URL's path. Text with an invalid escape is returned unchanged. */
export function percentDecoded(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The folder itself, followed by each of its ancestors up to the root. */
export function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}
