// Turns flags into options, and rejects invalid values and combinations.
import { UsageError } from '../../platform/errors.js';
import { EDITIONS } from '../model/crate.js';
import type { Arguments } from './arguments.js';
import { REMOVED_FLAGS } from './flags.js';
import { mergeOptions } from './merging.js';
import type {
  DocumentOptions,
  CargoOptions,
  CrateOptions,
  DoctestFlags,
  ExampleFlags,
  ExternFlag,
  FormatName,
  Options,
  OutputOptions,
  RenderFlags,
} from './options.js';

/** Throws a `UsageError`. */
export function parseOptions(args: Arguments): Options {
  return {
    inputs: [...args.inputs, ...args.all('manifest-path')],
    action: actionOf(args),
    crate: crateOptions(args),
    cargo: cargoOptions(args),
    document: documentOptions(args),
    render: renderFlags(args),
    output: outputOptions(args),
    messages: {
      errorFormat:
        args.choice('error-format', ['human', 'short', 'json']) ??
        args.choice('message-format', ['human', 'short']) ??
        'human',
      color: args.choice('color', ['auto', 'always', 'never']) ?? 'auto',
      width: args.count('diagnostic-width'),
      quiet: args.has('quiet'),
    },
    doctest: doctestFlags(args),
    examples: exampleFlags(args),
    themesToCheck: args.all('check-theme'),
    removedFlags: Object.keys(REMOVED_FLAGS).filter((name) => args.flags.some((flag) => flag.name === name)),
  };
}

export function crateOptions(args: Arguments): CrateOptions {
  const name = args.last('crate-name');
  return {
    name: name === undefined ? undefined : checkedCrateName(name, '--crate-name'),
    version: args.last('crate-version'),
    type: crateType(args.words('crate-type', /,/)),
    edition: args.choice('edition', EDITIONS) ?? 2015,
    cfg: [
      ...args.all('cfg'),
      ...(args.has('scrape-tests') && args.has('scrape-examples-output-path') ? ['test'] : []),
    ].map(checkedCfg),
    target: args.last('target'),
    externs: args.all('extern').map(externFlag),
    searchPaths: args.all('library-path').map((path) => path.replace(SEARCH_PATH_KIND, '')),
    unstable: args.all('Z').filter((flag) => flag !== 'unstable-options'),
    codegen: args.all('codegen'),
    jsonOutput: isJsonOutput(args),
    documentHidden: args.has('document-hidden-items'),
    validates: args.has('check') || args.all('Z').includes('ui-testing'),
    remapPathPrefix: args.all('remap-path-prefix').map((value) => {
      const at = value.lastIndexOf('=');
      if (at < 0) throw new UsageError(`--remap-path-prefix takes FROM=TO, not \`${value}\``);
      return { from: value.slice(0, at), to: value.slice(at + 1) };
    }),
  };
}

/** A crate's name is used as a folder name, so it may contain only identifier characters. */
export function isCrateName(name: string): boolean {
  return /^\p{XID_Continue}+$/u.test(name);
}

export function externFlag(value: string): ExternFlag {
  const [left, path] = splitOnce(value);
  const colon = left.indexOf(':');
  return {
    name: checkedCrateName(left.slice(colon + 1), '--extern'),
    path,
    modifiers: colon < 0 ? [] : left.slice(0, colon).split(','),
  };
}

const DOCTEST_SECONDS = 60;
const SEARCH_PATH_KIND = /^(dependency|crate|native|framework|all)=/;
const CRATE_TYPES = ['bin', 'lib', 'rlib', 'dylib', 'cdylib', 'staticlib', 'proc-macro'];

function checkedCrateName(name: string, flag: string): string {
  if (isCrateName(name)) return name;
  throw new UsageError(`${flag}: \`${name}\` is not a crate name; use only letters, digits and _`);
}

function checkedCfg(spec: string): string {
  if (/^\s*(r#)?\p{XID_Continue}+\s*(=\s*(r#*)?".*"#*\s*)?$/su.test(spec)) return spec;
  throw new UsageError(
    `--cfg takes NAME or NAME="VALUE", not \`${spec}\`; in a shell, write 'feature="std"'`,
  );
}

function checkedCfgSpec(spec: string): string {
  if (/^\s*cfg\s*\(.*\)\s*$/s.test(spec)) return spec;
  throw new UsageError(`--check-cfg takes cfg(NAME, …) or cfg(NAME, values("VALUE", …)), not \`${spec}\``);
}

function crateType(types: readonly string[]): CrateOptions['type'] {
  const unknown = types.find((type) => !CRATE_TYPES.includes(type));
  if (unknown)
    throw new UsageError(`--crate-type takes one of ${CRATE_TYPES.join(', ')}, not \`${unknown}\``);
  if (types.length === 0) return undefined;
  if (types.includes('proc-macro')) return 'proc-macro';
  return types.includes('bin') ? 'bin' : 'lib';
}

function actionOf(args: Arguments): Options['action'] {
  if (args.has('no-run') && !args.has('test')) throw new UsageError('--no-run goes with --test');
  if (args.has('list') && !args.has('test')) throw new UsageError('--list goes with --test');
  if (args.has('docs-rs') && args.has('test'))
    throw new UsageError('--docs-rs does not go with --test: docs.rs runs no doctests');
  if (args.has('check-theme')) return 'check-theme';
  if (args.has('test') || extractsDoctests(args)) return 'test';
  if (args.has('scrape-examples-output-path')) return 'scrape-examples';
  return args.has('check') && !args.has('show-coverage') ? 'check' : 'document';
}

function cargoOptions(args: Arguments): CargoOptions {
  const workspace = args.has('workspace') || args.has('all');
  if (args.has('exclude') && !workspace) throw new UsageError('--exclude goes with --workspace');
  return {
    packages: args.all('package'),
    workspace,
    exclude: args.all('exclude'),
    features: args.words('features', /[\s,]+/),
    allFeatures: args.has('all-features'),
    noDefaultFeatures: args.has('no-default-features'),
    noDeps: args.has('no-deps'),
    withDependencies: args.all('with-dependency'),
    lib: args.has('lib'),
    bins: args.has('bins') || args.all('bin'),
    examples: args.has('examples') || args.all('example'),
    targetDir: args.last('target-dir'),
    frontEnd: args.choice('front-end', ['builtin', 'rustc', 'auto']) ?? 'builtin',
    docsRs: args.has('docs-rs'),
    buildLike: args.last('build-like'),
  };
}

function documentOptions(args: Arguments): DocumentOptions {
  return {
    documentPrivate: args.has('document-private-items'),
    documentHidden: args.has('document-hidden-items'),
    showCoverage: args.has('show-coverage'),
    jsonOutput: isJsonOutput(args),
    omitBlanketImpls: args.all('Z').includes('omit-blanket-impls'),
    normalizeDocs: args.all('Z').includes('normalize-docs'),
    linkToDefinition: args.has('generate-link-to-definition'),
    macroExpansion: args.has('generate-macro-expansion'),
    showTypeLayout: args.has('show-type-layout'),
    lintLevels: args.flags.flatMap(({ name: level, value }) =>
      level === 'allow' ||
      level === 'warn' ||
      level === 'deny' ||
      level === 'forbid' ||
      level === 'force-warn'
        ? { level, name: value.replaceAll('-', '_') }
        : [],
    ),
    checkCfg: args.all('check-cfg').map(checkedCfgSpec),
    capLints: args.choice('cap-lints', ['allow', 'warn', 'deny', 'forbid']),
  };
}

function renderFlags(args: Arguments): RenderFlags {
  const resourceSuffix = args.last('resource-suffix') ?? '';
  if (/[/\\\p{Cc}]/u.test(resourceSuffix)) {
    throw new UsageError('--resource-suffix becomes part of file names, so it cannot hold a slash');
  }
  return {
    externHtmlRootUrls: Object.fromEntries(args.all('extern-html-root-url').map(rootUrl)),
    externHtmlRootTakesPrecedence: args.has('extern-html-root-takes-precedence'),
    resourceSuffix,
    staticRootPath: args.last('static-root-path'),
    playgroundUrl: args.last('playground-url'),
    editLinkFormat: args.last('edit-link-format'),
    sortModulesByAppearance: args.has('sort-modules-by-appearance'),
    defaultSettings: defaultSettings(args),
    generateRedirectMap: args.has('generate-redirect-map'),
    noSource: args.has('html-no-source'),
    enableIndexPage: args.has('enable-index-page') || args.has('index-page'),
    indexPage: args.last('index-page'),
    themes: args.all('theme'),
    extendCss: args.last('extend-css'),
    htmlInHeader: args.all('html-in-header'),
    htmlBeforeContent: args.all('html-before-content'),
    htmlAfterContent: args.all('html-after-content'),
    markdownBeforeContent: args.all('markdown-before-content'),
    markdownAfterContent: args.all('markdown-after-content'),
    markdownCss: args.all('markdown-css'),
    markdownNoToc: args.has('markdown-no-toc'),
    markdownPlaygroundUrl: args.last('markdown-playground-url'),
  };
}

function rootUrl(value: string): [string, string] {
  const [name, url] = splitOnce(value);
  if (url === undefined) throw new UsageError(`--extern-html-root-url takes NAME=URL, not \`${value}\``);
  return [name, url];
}

function defaultSettings(args: Arguments): Record<string, string> {
  const theme = args.last('default-theme');
  const settings = args.all('default-setting').map((setting) => splitOnce(setting));
  return {
    ...(theme !== undefined && { 'use-system-theme': 'false', theme }),
    ...Object.fromEntries(settings.map(([name, value]) => [name, value ?? 'true'])),
  };
}

function isJsonOutput(args: Arguments): boolean {
  return args.last('output-format') === 'json' && !args.has('show-coverage');
}

function extractsDoctests(args: Arguments): boolean {
  return args.last('output-format') === 'doctest';
}

function formatName(args: Arguments): FormatName {
  if (args.has('output') && args.has('out-dir')) throw new UsageError('give --out-dir or --output, not both');
  const format = args.choice('output-format', ['html', 'json', 'doctest']) ?? 'html';
  if (format !== 'json' && args.has('output-format') && args.has('show-coverage')) {
    throw new UsageError(
      '--show-coverage prints a table, or JSON with --output-format json, but no HTML or doctests',
    );
  }
  if (format === 'json' && args.has('no-html')) {
    throw new UsageError('--no-html and --output-format json both write CRATE.json; give one of them');
  }
  if (args.has('show-coverage')) return format === 'json' ? 'coverage-json' : 'coverage-table';
  if (args.has('no-html')) return 'metadata';
  return format === 'doctest' ? 'html' : format;
}

function outputOptions(args: Arguments): OutputOptions {
  return {
    directory: args.last('out-dir') ?? args.last('output'),
    format: formatName(args),
    ...mergeOptions(args),
    emit: emitKinds(args.words('emit', /,/)),
    jobs: args.count('jobs'),
    buildRecord: args.last('build-record'),
  };
}

function emitKinds(kinds: readonly string[]): OutputOptions['emit'] {
  let staticFiles = kinds.length === 0;
  let invocationFiles = kinds.length === 0;
  let depInfo: string | true | undefined;
  for (const [kind, path] of kinds.map(splitOnce)) {
    if (kind === 'toolchain-shared-resources' || kind === 'html-static-files') staticFiles = true;
    else if (kind === 'invocation-specific' || kind === 'html-non-static-files') invocationFiles = true;
    else if (kind === 'dep-info') depInfo = path ?? true;
    else if (kind !== 'unversioned-shared-resources') {
      throw new UsageError(
        `--emit takes html-static-files, html-non-static-files or dep-info, not \`${kind}\``,
      );
    }
  }
  return { staticFiles, invocationFiles, depInfo };
}

function doctestFlags(args: Arguments): DoctestFlags {
  return {
    args: args.words('test-args', /\s+/),
    runDirectory: args.last('test-run-directory'),
    list: args.has('list'),
    extract: extractsDoctests(args),
    timeLimit: args.count('test-timeout') ?? DOCTEST_SECONDS,
    merge: args.choice('merge-doctests', ['yes', 'no', 'auto']) ?? 'auto',
    noRun: args.has('no-run'),
    noCapture: args.has('no-capture') || args.has('nocapture'),
    displayWarnings: args.has('display-doctest-warnings'),
    persistDirectory: args.last('persist-doctests'),
    builder: args.last('test-builder'),
    builderWrappers: args.all('test-builder-wrapper'),
    buildArgs: args.all('doctest-build-arg'),
    runtool: args.last('test-runtool'),
    runtoolArgs: args.all('test-runtool-arg'),
  };
}

function exampleFlags(args: Arguments): ExampleFlags {
  if (args.has('scrape-examples-output-path') !== args.has('scrape-examples-target-crate')) {
    throw new UsageError('--scrape-examples-output-path and --scrape-examples-target-crate go together');
  }
  return {
    outputPath: args.last('scrape-examples-output-path'),
    targetCrates: args.all('scrape-examples-target-crate'),
    files: args.all('with-examples'),
  };
}

function splitOnce(text: string): [string, string | undefined] {
  const at = text.indexOf('=');
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}
