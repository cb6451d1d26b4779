// Finds a site's scripts and runs them in a context of their own. That keeps their globals apart from ours; it is
// no defence against a hostile script.
import { compileFunction, createContext } from 'node:vm';
import { FileError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { lazy } from '../../platform/lazy.js';
import type { Site } from '../site.js';

/** Reading a global of another context is many times slower than reading a variable. */
const BUILT_INS =
  'Array, Map, Math, Number, Object, Promise, Set, String, Uint8Array, Uint16Array, Uint32Array';

const context = lazy(() => createContext({ TextDecoder, TextEncoder, atob, btoa, setTimeout, clearTimeout }));

/** Sites of one generator have the same static scripts, which are much faster once V8 has run them. */
const compiledStaticScripts = new Map<string, ReturnType<typeof compileFunction>>();

export class SiteScripts {
  constructor(private readonly site: Site) {}

  /** Runs a file with `variables` in scope, and gives the value of the expression `result` afterwards. */
  run<T>(path: string, variables: Readonly<Record<string, unknown>>, result = 'undefined'): T {
    const code = `const {${BUILT_INS}} = globalThis; return (() => {${this.site.text(path)}\n;return ${result}})()`;
    try {
      const key = `${Object.keys(variables).join()} ${code}`;
      const script =
        compiledStaticScripts.get(key) ??
        compileFunction(code, Object.keys(variables), { parsingContext: context(), filename: path });
      if (path.startsWith('static.files/')) compiledStaticScripts.set(key, script);
      const value: T = script(...Object.values(variables));
      return value;
    } catch (error) {
      throw new FileError(path, `the script failed: ${scriptMessage(error)}`);
    }
  }

  /** `static.files/search-1a2b3c4d.js` for `search`. Of several versions, the one that the site's pages load. */
  staticScript(name: string): string {
    const pattern = new RegExp(`^${name}-[0-9a-f]{8,}\\.js$`);
    const files = this.site.list('static.files').filter((file) => pattern.test(file));
    const page = files.length > 1 && this.site.hasFile('help.html') ? this.site.text('help.html') : '';
    const file = files.find((candidate) => page.includes(candidate)) ?? files[0];
    if (file === undefined)
      throw new FileError(`static.files/${name}-*.js`, 'the site lacks this script, which its search needs');
    return `static.files/${file}`;
  }
}

/** An error thrown in another V8 context fails `instanceof Error`. */
export function scriptMessage(error: unknown): string {
  return isRecord(error) && typeof error.message === 'string' ? error.message : String(error);
}

/**
 * Turns any error from the site's scripts into a `FileError`, because it is a bug in the site and not in docproof.
 */
export async function withIndexErrors<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof FileError ? error : new FileError('search.index', scriptMessage(error));
  }
}
