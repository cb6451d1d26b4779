// Paths on any platform.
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

/** From the working folder when the path is below it, and otherwise absolute. */
export function displayPath(path: string): string {
  return withSlashes(isInside('.', path) ? relative('.', path) || '.' : path);
}

/** A path from a URL. A `%` that starts no escape stays as it is. */
export function percentDecoded(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The folder itself first. */
export function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}
