// Builds the cross-crate files from the crates' parts. The result does not depend on the order of the parts.
import { append } from '../../../../platform/grouping.js';
import { lazy } from '../../../../platform/lazy.js';
import { compareText } from '../../../../platform/order.js';
import { helpPage, indexPage, settingsPage } from '../pages/index.js';
import type { ImplEntry } from '../pages/output.js';
import { searchFiles } from '../search/index.js';
import type { CratePart } from './parts.js';
import { siteOptions, type ThemeOptions } from './render-job.js';
import type { CrossCrateGroup, OutputFile } from '../../../storage/store.js';

export interface CrossCrateRequest {
  readonly parts: () => readonly CratePart[];
  /** Applies to the settings, help and index pages. Defaults to the theme options of the first crate. */
  readonly look?: ThemeOptions;
  readonly index?: IndexPage;
  /** The crates that have pages in the site. The index page lists them even when they are not merged. */
  readonly present: readonly string[];
}

/** `html` is the whole page. Without it, the page lists the crates. */
export interface IndexPage {
  readonly html?: string;
}

type SharedFile = OutputFile<'cross-crate' | 'search' | 'theme'>;

export function crossCrateGroup(request: CrossCrateRequest): CrossCrateGroup {
  return {
    kind: 'cross-crate',
    mayHold: (path) => /^([^/]*$|(trait\.impl|type\.impl|search\.index)\/)/.test(path),
    files: lazy(() => {
      const parts = request.parts().toSorted((a, b) => compareText(a.crate, b.crate));
      const themes = [...(request.look ? [request.look] : []), ...parts.map((part) => part.look)];
      const suffixes = new Set(themes.map((theme) => theme.options.resourceSuffix ?? ''));
      const files = [
        ...sharedPages(parts, themes[0], request),
        ...themes.flatMap(stylesheets),
        ...[...suffixes].flatMap((suffix) => crateLists(parts, suffix)),
        ...implFiles(parts),
      ];
      // Of two files with one path, the first is kept.
      return [...new Map(files.toReversed().map((file) => [file.path, file])).values()];
    }),
  };
}

function sharedPages(
  parts: readonly CratePart[],
  look: ThemeOptions | undefined,
  { index, present }: CrossCrateRequest,
): SharedFile[] {
  const names = parts.map((part) => part.crate);
  const [first] = names;
  if (!look || first === undefined) return [];
  const options = siteOptions(look);
  return [
    shared('settings.html', () => settingsPage(first, options)),
    shared('help.html', () => helpPage(first, options)),
    ...(index
      ? [shared('index.html', () => index.html ?? indexPage([...new Set([...names, ...present])], options))]
      : []),
  ];
}

function stylesheets(look: ThemeOptions): SharedFile[] {
  return Object.entries(look.stylesheets).map(([path, text]) => ({
    path,
    category: 'theme',
    render: () => text || '\n',
  }));
}

function crateLists(parts: readonly CratePart[], suffix: string): SharedFile[] {
  const names = parts.map((part) => JSON.stringify(part.crate));
  const withSource = parts.filter((part) => part.entries.sourceFiles.length > 0);
  const search = searchFiles(
    parts.map((part) => part.search),
    suffix,
  );
  return [
    shared(`crates${suffix}.js`, () => listScript('window.ALL_CRATES = [', names, '];')),
    ...(withSource.length > 0 ? [shared(`src-files${suffix}.js`, () => sourceList(withSource))] : []),
    ...search.map(({ path, content }): SharedFile => ({ path, category: 'search', render: () => content })),
  ];
}

/** A folder's name, its folders and its files. Empty lists at the end are left out. */
type SourceTree = [string, SourceTree[]?, string[]?];

function sourceList(parts: readonly CratePart[]): string[] {
  const trees = parts.map((part) => [part.crate, sourceTree('', part.entries.sourceFiles)]);
  const quoted = trees.map((tree) => JSON.stringify(tree).replace(/[\\']/g, '\\$&'));
  return listScript("createSrcSidebar('[", quoted, "]');");
}

function sourceTree(name: string, paths: readonly string[]): SourceTree {
  const files: string[] = [];
  const below = new Map<string, string[]>();
  for (const path of paths) {
    const slash = path.indexOf('/');
    if (slash < 0) files.push(path);
    else append(below, path.slice(0, slash), path.slice(slash + 1));
  }
  const folders = [...below.keys()].sort().map((folder) => sourceTree(folder, below.get(folder) ?? []));
  return files.length > 0 ? [name, folders, files.sort()] : [name, folders];
}

function implFiles(parts: readonly CratePart[]): SharedFile[] {
  const byPath = new Map<string, [string, readonly ImplEntry[]][]>();
  for (const { crate, entries } of parts) {
    for (const [path, list] of Object.entries(entries.implLists)) append(byPath, path, [crate, list]);
  }
  return [...byPath].map(([path, lists]) =>
    shared(path, () => implScript(path.startsWith('type.impl/') ? 'type_impls' : 'implementors', lists)),
  );
}

/** The page's script may load before or after this one. */
function implScript(name: string, lists: readonly unknown[]): string[] {
  const after = `]);
    if (window.register_${name}) window.register_${name}(${name});
    else window.pending_${name} = ${name};
})()`;
  const entries = lists.map((list) => JSON.stringify(list));
  return listScript(`(function() {\n    const ${name} = Object.fromEntries([`, entries, after);
}

/**
 * A script around a list with one entry a crate. Its last line gives the entries' places in bytes: rustdoc refuses to
 * write to a folder whose scripts lack that line, and `cargo doc` shares `target/doc` with us.
 */
function listScript(before: string, entries: readonly string[], after: string): string[] {
  const lengths = entries.map((entry, index) => Buffer.byteLength(entry) + (index > 0 ? 1 : 0));
  const places = JSON.stringify({ start: Buffer.byteLength(before), fragment_lengths: lengths });
  return [before, entries.join(','), `${after}\n//${places}`];
}

function shared(path: string, render: SharedFile['render']): SharedFile {
  return { path, category: 'cross-crate', render };
}
