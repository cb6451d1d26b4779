// Builds the files that every site carries in static.files/ into dist/static/, each named after its
// content, and dist/static/index.json, which maps a logical name (`main.js`) to that file name.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, extname, join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { shortHash } from '../platform/hash.js';
import { compareText } from '../platform/order.js';

const SOURCE = 'generator/formats/html/browser';
const BROWSERS = ['chrome111', 'firefox121', 'safari16.4'];
const resolvePackageFile = createRequire(import.meta.url).resolve;

const ENTRIES: Record<string, string> = {
  'rustdoc.css': `${SOURCE}/css/index.css`,
  'noscript.css': `${SOURCE}/css/noscript.css`,
  'storage.js': `${SOURCE}/entries/storage.ts`,
  'main.js': `${SOURCE}/entries/main.ts`,
  'settings.js': `${SOURCE}/entries/settings.ts`,
  'search.js': `${SOURCE}/entries/search-engine.ts`,
  'src-script.js': `${SOURCE}/entries/source.ts`,
};

const COPIES: Record<string, string> = {
  'favicon.svg': `${SOURCE}/icons/favicon.svg`,
  'FiraSans-LICENSE.txt': resolvePackageFile('@fontsource/fira-sans/LICENSE'),
  'SourceSerif4-LICENSE.txt': resolvePackageFile('@fontsource-variable/source-serif-4/LICENSE'),
  'SourceCodePro-LICENSE.txt': resolvePackageFile('@fontsource-variable/source-code-pro/LICENSE'),
};

type Emit = (name: string, content: Uint8Array) => Promise<string>;

interface AssetOptions {
  readonly out?: string;
  readonly plugins?: readonly Plugin[];
}

/** Returns the index. */
export async function bundleSiteAssets({ out = 'dist/static', plugins = [] }: AssetOptions = {}): Promise<
  Map<string, string>
> {
  await mkdir(out, { recursive: true });
  const index = new Map<string, string>();
  const emit: Emit = async (name, content) => {
    const file = hashedName(name, content);
    index.set(name, file);
    await writeFile(join(out, file), content);
    return file;
  };
  await Promise.all([
    ...Object.entries(COPIES).map(async ([name, path]) => emit(name, await readFile(path))),
    ...Object.entries(ENTRIES).map(async ([name, path]) =>
      emit(name, await bundle(path, { plugins: [...plugins, fontFiles(emit)] })),
    ),
  ]);
  const sorted = [...index].sort(([a], [b]) => compareText(a, b));
  await writeFile(join(out, 'index.json'), JSON.stringify(Object.fromEntries(sorted), null, 2));
  return index;
}

function hashedName(name: string, content: Uint8Array): string {
  const hash = shortHash(content, 8);
  return `${basename(name, extname(name))}-${hash}${extname(name)}`;
}

/** Scripts are classic, not modules, because a page opened from `file://` cannot load a module. */
async function bundle(entry: string, options: BuildOptions): Promise<Uint8Array> {
  const { outputFiles } = await build({
    ...options,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: 'iife',
    target: BROWSERS,
    loader: { '.svg': 'dataurl' },
    write: false,
    logLevel: 'warning',
  });
  const [output] = outputFiles;
  if (output === undefined) throw new Error(`Bundling ${entry} gave no file.`);
  return output.contents;
}

/** Ships only the fonts that the stylesheet names. */
function fontFiles(emit: Emit): Plugin {
  return {
    name: 'font-files',
    setup(plugin) {
      plugin.onResolve({ filter: /\.woff2$/ }, async ({ path }) => ({
        path: await emit(basename(path), await readFile(resolvePackageFile(path))),
        external: true,
      }));
    },
  };
}
