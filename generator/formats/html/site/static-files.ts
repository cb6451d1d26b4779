// The files that every site shares: scripts, styles and fonts, each named after its content. Nothing here takes an
// argument, so none of them can depend on a crate or a flag.
import { readFileSync } from 'node:fs';
import { fileError } from '../../../../platform/errors.js';
import { isRecord, parseJson } from '../../../../platform/json.js';
import { lazy } from '../../../../platform/lazy.js';
import { packageFile } from '../../../../platform/package-files.js';
import type { StaticGroup } from '../../../storage/store.js';

const FOLDER = 'static.files/';

export const STATIC_GROUP: StaticGroup = {
  kind: 'static',
  mayHold: (path) => path.startsWith(FOLDER),
  files: () =>
    Object.values(staticFileNames()).map((name) => ({
      path: FOLDER + name,
      category: 'static',
      render: () => readStaticFile(name),
    })),
};

/** From a logical name, such as `main.js`, to the file's name in `static.files/`. */
export const staticFileNames = lazy((): Record<string, string> => {
  const index = parseJson(readStaticFile('index.json').toString(), 'index.json');
  return Object.fromEntries(
    Object.entries(isRecord(index) ? index : {}).map(([key, name]) => [key, String(name)]),
  );
});

export function readStaticFile(name: string): Buffer {
  const path = packageFile('dist', 'static', name);
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError(path, 'read', error);
  }
}
