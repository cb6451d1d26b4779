// The parsed options, as plain data, grouped by the stage that uses them.
import type { Edition } from '../model/crate.js';
import type { LibraryInfo } from '../model/library.js';

/** Paths are as the user gave them: relative to the run's working directory. */
export interface Options {
  readonly inputs: readonly string[];
  readonly action: 'document' | 'check' | 'test' | 'check-theme' | 'scrape-examples';
  readonly crate: CrateOptions;
  readonly cargo: CargoOptions;
  readonly document: DocumentOptions;
  readonly render: RenderFlags;
  readonly output: OutputOptions;
  readonly messages: MessageOptions;
  readonly doctest: DoctestFlags;
  readonly examples: ExampleFlags;
  /** `--check-theme`. */
  readonly themesToCheck: readonly string[];
  /** Flags that were given and that rustdoc has removed, such as `passes`. */
  readonly removedFlags: readonly string[];
}

/** The flags that rustc shares. */
export interface CrateOptions {
  readonly name?: string;
  readonly version?: string;
  readonly type?: LibraryInfo['crateType'];
  readonly edition: Edition;
  /** As written: `unix`, `feature="std"`. */
  readonly cfg: readonly string[];
  readonly target?: string;
  readonly externs: readonly ExternFlag[];
  /** `-L`, without its `kind=`. */
  readonly searchPaths: readonly string[];
  /** Every `-Z` but `unstable-options`, such as `normalize-docs` or `crate-attr=no_std`. */
  readonly unstable: readonly string[];
  /** Every `-C`. */
  readonly codegen: readonly string[];
  /** `--output-format json`: the front end records the details of the source that only that format shows. */
  readonly jsonOutput?: boolean;
  /** `--check` or `-Zui-testing`: the front end also looks for mistakes that do not keep it from writing docs. */
  readonly validates?: boolean;
  /** `--document-hidden-items`, under which a signature keeps the name that a hidden re-export gives a type. */
  readonly documentHidden?: boolean;
  readonly remapPathPrefix: readonly { readonly from: string; readonly to: string }[];
}

/** `--extern [MODIFIERS:]NAME[=PATH]`. */
export interface ExternFlag {
  readonly name: string;
  readonly path?: string;
  readonly modifiers: readonly string[];
}

export interface CargoOptions {
  readonly packages: readonly string[];
  readonly workspace: boolean;
  readonly exclude: readonly string[];
  readonly features: readonly string[];
  readonly allFeatures: boolean;
  readonly noDefaultFeatures: boolean;
  readonly noDeps: boolean;
  /** Dependencies to document like the selected packages, even under `noDeps`, by crate name. */
  readonly withDependencies?: readonly string[];
  readonly lib: boolean;
  /** `true` is `--bins`. */
  readonly bins: readonly string[] | true;
  readonly examples: readonly string[] | true;
  readonly targetDir?: string;
  readonly frontEnd: 'builtin' | 'rustc' | 'auto';
  readonly docsRs: boolean;
  /** The path of a build record. */
  readonly buildLike?: string;
}

/** How pages look. */
export interface RenderFlags {
  /** From a crate's name, or its `--extern` name, to a URL. */
  readonly externHtmlRootUrls: Readonly<Record<string, string>>;
  readonly externHtmlRootTakesPrecedence: boolean;
  readonly resourceSuffix: string;
  readonly staticRootPath?: string;
  readonly playgroundUrl?: string;
  readonly editLinkFormat?: string;
  readonly sortModulesByAppearance: boolean;
  /** `--default-setting`; `--default-theme` sets `theme` and `use-system-theme`. */
  readonly defaultSettings: Readonly<Record<string, string>>;
  readonly generateRedirectMap: boolean;
  readonly noSource: boolean;
  readonly enableIndexPage: boolean;
  readonly indexPage?: string;
  readonly themes: readonly string[];
  readonly extendCss?: string;
  readonly htmlInHeader: readonly string[];
  readonly htmlBeforeContent: readonly string[];
  readonly htmlAfterContent: readonly string[];
  readonly markdownBeforeContent: readonly string[];
  readonly markdownAfterContent: readonly string[];
  readonly markdownCss: readonly string[];
  readonly markdownNoToc: boolean;
  readonly markdownPlaygroundUrl?: string;
}

/** Chosen by `--output-format`, `--no-html` and `--show-coverage`. Each has a row in formats/index.ts. */
export type FormatName = 'html' | 'json' | 'metadata' | 'coverage-table' | 'coverage-json';

export interface OutputOptions {
  readonly directory?: string;
  readonly format: FormatName;
  readonly merge: 'none' | 'shared' | 'finalize';
  readonly partsOutDir?: string;
  readonly includePartsDirs: readonly string[];
  readonly emit: {
    readonly staticFiles: boolean;
    readonly invocationFiles: boolean;
    /** `true` means the default file name, `CRATE.d`. */
    readonly depInfo?: string | true;
  };
  readonly jobs?: number;
  readonly buildRecord?: string;
}

export interface MessageOptions {
  readonly errorFormat: 'human' | 'short' | 'json';
  readonly color: 'auto' | 'always' | 'never';
  readonly width?: number;
  readonly quiet: boolean;
  /** Cargo's `build.warnings`: `allow` hides a crate's warnings, and with `deny` a lint's warning fails the run. */
  readonly warnings?: WarningHandling;
}

export const WARNING_HANDLINGS = ['warn', 'allow', 'deny'] as const;
export type WarningHandling = (typeof WARNING_HANDLINGS)[number];

export interface DoctestFlags {
  /** `--test-args`, split at spaces. */
  readonly args: readonly string[];
  readonly runDirectory?: string;
  readonly list: boolean;
  /** `--output-format doctest`: print the examples as JSON, and run none. */
  readonly extract: boolean;
  /** Seconds for one example to run. */
  readonly timeLimit: number;
  /** With `yes`, examples that do not compile as one program are an error. */
  readonly merge: 'yes' | 'no' | 'auto';
  readonly noRun: boolean;
  readonly noCapture: boolean;
  readonly displayWarnings: boolean;
  readonly persistDirectory?: string;
  readonly builder?: string;
  readonly builderWrappers: readonly string[];
  readonly buildArgs: readonly string[];
  readonly runtool?: string;
  readonly runtoolArgs: readonly string[];
}

export interface ExampleFlags {
  /** `--scrape-examples-output-path`. */
  readonly outputPath?: string;
  /** `--scrape-examples-target-crate`. */
  readonly targetCrates: readonly string[];
  /** `--with-examples`. */
  readonly files: readonly string[];
}

/** The flags that change what is documented, as opposed to how it is shown. */
export interface DocumentOptions {
  readonly documentPrivate: boolean;
  readonly documentHidden: boolean;
  /** `--show-coverage`, which runs its own short list of passes. */
  readonly showCoverage: boolean;
  /** `--output-format json`, which inlines no re-export and runs its own list of passes. */
  readonly jsonOutput?: boolean;
  /** `-Z omit-blanket-impls`: leaves out the copies of blanket impls under each type. A comparison of APIs reads none. */
  readonly omitBlanketImpls?: boolean;
  readonly linkToDefinition: boolean;
  readonly macroExpansion?: boolean;
  readonly showTypeLayout?: boolean;
  readonly normalizeDocs?: boolean;
  /** `-A`, `-W`, `-D`, `-F`, `--force-warn` and Cargo's `[lints]`, in order. */
  readonly lintLevels: readonly { readonly level: LintLevel | 'force-warn'; readonly name: string }[];
  readonly capLints?: LintLevel;
  /** Each `--check-cfg`. Without one, no cfg is unexpected. */
  readonly checkCfg?: readonly string[];
}

export type LintLevel = 'allow' | 'warn' | 'deny' | 'forbid';
