// Gives each build of docproof an id, so that it never reads what another build put in the cache.
import { readFile, writeFile } from 'node:fs/promises';
import { glob } from 'tinyglobby';
import { BUILD_ID_FILE } from '../platform/cache.js';
import { sha256 } from '../platform/hash.js';

export async function writeBuildId(): Promise<void> {
  const files = (
    await glob(['dist/**', 'data/**', 'package{,-lock}.json'], { ignore: '**/*.bytecode' })
  ).sort();
  const hashes = await Promise.all(files.map(async (file) => `${file} ${sha256(await readFile(file))}`));
  await writeFile(`dist/${BUILD_ID_FILE}`, sha256(hashes.join('\n')));
}
