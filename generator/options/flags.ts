// The table of flags: rustdoc's under their own names, cargo's, and ours. `--help` is printed from it.

export interface Flag {
  readonly short?: string;
  /** The placeholder for its value in `--help`. A boolean flag has none. */
  readonly value?: string;
  /** A flag without help text is accepted, but not listed by `--help`. */
  readonly help?: string;
}

const COMMON = {
  'out-dir': {
    short: 'o',
    value: 'DIR',
    help: 'where the site goes (target/doc for a package, or else doc)',
  },
  open: { help: 'open the docs in a browser' },
  serve: { help: 'serve the docs on loopback, and rebuild and reload on change' },
  watch: { help: 'build again whenever a source file changes' },
  port: { value: 'N', help: 'the port for --serve (a free one)' },
  'document-private-items': { help: 'include private items' },
  'document-hidden-items': { help: 'include #[doc(hidden)] items' },
  jobs: {
    short: 'j',
    value: 'N',
    help: 'the most threads that document crates; with 1, no second thread writes the pages either',
  },
  'no-cache': { help: 'neither read nor write the cache of earlier runs' },
  quiet: { short: 'q', help: 'print only errors and lints' },
  help: { short: 'h', help: 'print this' },
} as const;

const CARGO = {
  package: { short: 'p', value: 'NAME', help: 'document this package; NAME@VERSION and * work too' },
  workspace: { help: 'document every member of the workspace' },
  exclude: { value: 'NAME', help: 'leave a member out of --workspace' },
  features: { value: 'LIST', help: 'turn features on, separated by commas or spaces' },
  'all-features': { help: 'turn every feature on' },
  'no-default-features': { help: 'leave the default feature off' },
  'no-deps': { help: 'do not document dependencies' },
  'with-dependency': { value: 'CRATE', help: 'document this dependency in spite of --no-deps' },
  lib: { help: 'document only the library' },
  bin: { value: 'NAME', help: 'document this binary' },
  bins: { help: 'document every binary' },
  example: { value: 'NAME', help: 'document this example' },
  examples: { help: 'document every example' },
  'manifest-path': { short: 'm', value: 'FILE', help: 'the same as naming FILE as the input' },
  'target-dir': { value: 'DIR', help: 'write to DIR/doc' },
  'docs-rs': { help: "use each package's docs.rs features, target and flags; implies --no-deps" },
  'front-end': {
    value: 'builtin|auto|rustc',
    help: 'auto compiles only what source cannot tell; rustc compiles everything',
  },
  'build-record': { value: 'FILE', help: 'write JSON on how each package was built, and what was not seen' },
  'build-like': { value: 'FILE', help: 'use the front ends and fallbacks of that build record' },
  all: {},
  offline: {},
  locked: {},
  frozen: {},
  release: {},
  profile: { value: 'NAME' },
  'keep-going': {},
  timings: {},
  'ignore-rust-version': {},
  'message-format': { value: 'human|short' },
} as const;

const CRATE = {
  'crate-name': { value: 'NAME', help: "the crate's name (that of the file)" },
  'crate-version': { value: 'VERSION', help: 'the version shown in the sidebar' },
  'crate-type': { value: 'TYPE', help: 'lib, bin or proc-macro' },
  edition: { value: 'YEAR', help: '2015 (the default), 2018, 2021 or 2024' },
  cfg: { value: 'SPEC', help: 'set a condition, such as docsrs or feature="std"' },
  target: { value: 'TRIPLE', help: "the target whose cfgs hold (this machine's)" },
  extern: { value: 'NAME=PATH', help: 'a dependency: its root .rs, its Cargo folder or a .json' },
  'library-path': { short: 'L', value: 'DIR', help: 'look for dependencies here as NAME.rs or NAME.json' },
  'remap-path-prefix': { value: 'FROM=TO' },
  'check-cfg': { value: 'SPEC', help: 'warn of any cfg that no SPEC, such as cfg(docsrs), expects' },
  codegen: { short: 'C', value: 'OPTION' },
  Z: { short: 'Z', value: 'FLAG' },
  sysroot: { value: 'PATH' },
} as const;

const PAGES = {
  'extern-html-root-url': { value: 'NAME=URL', help: "where a dependency's docs are" },
  'extern-html-root-takes-precedence': { help: 'prefer that URL to #![doc(html_root_url)]' },
  'html-in-header': { value: 'FILE', help: 'add HTML to the <head> of every page' },
  'html-before-content': { value: 'FILE', help: 'add HTML at the start of <body>' },
  'html-after-content': { value: 'FILE', help: 'add HTML at the end of <body>' },
  'markdown-before-content': { value: 'FILE', help: 'add Markdown at the start of <body>' },
  'markdown-after-content': { value: 'FILE', help: 'add Markdown at the end of <body>' },
  'extend-css': { short: 'e', value: 'FILE', help: 'add a stylesheet' },
  theme: { value: 'FILE', help: 'add a theme' },
  'check-theme': { value: 'FILE', help: 'only check that a theme sets every variable' },
  'default-theme': { value: 'NAME', help: 'the theme that readers see first' },
  'default-setting': { value: 'NAME[=VALUE]', help: "a default for one of the reader's settings" },
  'edit-link-format': { value: 'URL', help: 'add Edit links; takes {file}, {start_line} and {end_line}' },
  'playground-url': { value: 'URL', help: 'give examples a Run button' },
  'sort-modules-by-appearance': { help: "list a module's items in source order" },
  'html-no-source': { help: 'write no source pages' },
  'generate-link-to-definition': { help: 'link names in source pages' },
  'generate-macro-expansion': {},
  'show-type-layout': {},
  'markdown-css': { value: 'URL', help: 'a stylesheet for a Markdown input or --index-page' },
  'markdown-no-toc': { help: 'leave out the contents of such a page' },
  'markdown-playground-url': { value: 'URL' },
  'disable-minification': {},
} as const;

const OUTPUT = {
  'enable-index-page': { help: 'write an index.html that lists the crates' },
  'index-page': { value: 'FILE', help: 'write index.html from this Markdown' },
  'write-doc-meta-dir': {
    value: 'DIR',
    help: 'write no cross-crate file, and save DIR/CRATE.json to merge later',
  },
  'read-doc-meta-dir': { value: 'DIR', help: 'with no input: merge the crates that are saved in DIR' },
  merge: {
    value: 'none|shared|finalize',
    help: 'skip, add to (the default) or replace the cross-crate files',
  },
  'parts-out-dir': { value: 'DIR', help: 'with --merge=none: save what finalize needs' },
  'include-parts-dir': { value: 'DIR', help: 'with --merge=finalize: merge the parts in DIR' },
  'no-html': { help: "write the crate's metadata as NAME.json, to render later" },
  emit: { value: 'KINDS', help: 'html-static-files, html-non-static-files, dep-info[=FILE]' },
  'resource-suffix': { value: 'TEXT', help: 'add TEXT to the names of invocation-specific scripts' },
  'static-root-path': { value: 'URL', help: 'load the static files from here' },
  'generate-redirect-map': { help: 'write redirect-map.json in place of redirect pages' },
  output: { value: 'DIR' },
} as const;

const CHECKS = {
  check: { help: 'run the lints, check the declarations, and write nothing' },
  'show-coverage': { help: 'count the items that have docs and examples; -o DIR saves DIR/CRATE.txt' },
  'output-format': {
    short: 'w',
    value: 'html|json|doctest',
    help: "json writes rustdoc's JSON as NAME.json, or coverage as JSON; doctest prints the examples",
  },
  allow: { short: 'A', value: 'LINT', help: 'allow a lint' },
  warn: { short: 'W', value: 'LINT', help: 'warn of a lint' },
  deny: { short: 'D', value: 'LINT', help: 'fail on a lint; -D warnings fails on all' },
  forbid: { short: 'F', value: 'LINT', help: 'fail on a lint, whatever the source allows' },
  'force-warn': { value: 'LINT', help: 'warn of a lint, whatever the source says' },
  'cap-lints': { value: 'LEVEL', help: 'the highest level that any lint has' },
  'error-format': { value: 'human|short|json', help: 'the form of messages' },
  color: { value: 'auto|always|never', help: 'colour in messages' },
  'diagnostic-width': { value: 'N' },
  json: { value: 'CONFIG' },
  verbose: { short: 'v' },
  version: { short: 'V' },
} as const;

const EXAMPLES = {
  test: { help: 'compile and run the examples in the docs (needs rustc)' },
  list: { help: 'only print them, as they would be compiled (needs no rustc)' },
  'test-timeout': { value: 'SECONDS', help: 'stop an example after this long (60)' },
  'test-args': { value: 'ARGS', help: 'filters and flags for those tests' },
  'no-run': { help: 'compile them only' },
  'no-capture': { help: 'show what they print' },
  'test-run-directory': { value: 'DIR', help: 'run them in DIR' },
  nocapture: {},
  'display-doctest-warnings': {},
  'persist-doctests': { value: 'DIR' },
  'test-runtool': { value: 'PROGRAM' },
  'test-runtool-arg': { value: 'ARG' },
  'test-builder': { value: 'PROGRAM' },
  'test-builder-wrapper': { value: 'PROGRAM' },
  'doctest-build-arg': { value: 'ARG' },
  'merge-doctests': {
    value: 'yes|no|auto',
    help: 'no compiles each example by itself; yes insists on merging',
  },
  'scrape-examples-output-path': { value: 'FILE', help: 'write the calls that this crate makes to FILE' },
  'scrape-examples-target-crate': { value: 'NAME', help: 'keep the calls of the functions of this crate' },
  'scrape-tests': {},
  'with-examples': { value: 'FILE', help: "show the calls in FILE on the functions' pages" },
} as const;

/** rustdoc still takes these, with a warning that they do nothing. */
export const REMOVED_FLAGS = {
  'plugin-path': { value: 'DIR' },
  passes: { value: 'PASSES' },
  plugins: { value: 'PLUGINS' },
  'no-defaults': {},
  'input-format': { short: 'r', value: 'FORMAT' },
} as const;

const ALL = { ...COMMON, ...CARGO, ...CRATE, ...PAGES, ...OUTPUT, ...CHECKS, ...EXAMPLES, ...REMOVED_FLAGS };

export type FlagName = keyof typeof ALL;

export const FLAGS: Readonly<Record<FlagName, Flag>> = ALL;

export function isFlagName(name: string): name is FlagName {
  return Object.hasOwn(FLAGS, name);
}

const SECTIONS: Readonly<Record<string, Readonly<Record<string, Flag>>>> = {
  Options: COMMON,
  'Cargo packages': CARGO,
  'A single crate': CRATE,
  Pages: PAGES,
  'Output and many crates': OUTPUT,
  'Lints and coverage': CHECKS,
  Doctests: EXAMPLES,
};

export function usage(): string {
  const sections = Object.entries(SECTIONS).map(
    ([title, flags]) => `${title}:\n${Object.entries(flags).map(helpLine).join('')}`,
  );
  return `Usage: docproof doc [options] [INPUT...]

Generate documentation without compiling. INPUT is a Cargo folder or manifest (default .),
a crate's root .rs, a Markdown file, or a .json from --no-html or from rustdoc.

${sections.join('\n')}
rustdoc's other flags are accepted too, and @FILE reads arguments from FILE, one a line.

Examples:
  docproof doc --no-deps --all-features --open
  docproof doc src/lib.rs --crate-name shapes --edition 2021 -o site
`;
}

function helpLine([name, { short, value, help }]: [string, Flag]): string {
  const names = short ? `-${short}, --${name}` : `--${name}`;
  const spelling = value ? `${names} ${value}` : names;
  return help === undefined ? '' : `  ${spelling.padEnd(36)} ${help}\n`;
}
