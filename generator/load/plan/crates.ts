// Creates the libraries of one run, and gives each crate a unique key.
import type { Environment } from '../../../platform/environment.js';
import { sourceLibrary } from '../../frontend/lower/source-library.js';
import type { CrateSource, SourceHost } from '../../frontend/resolve/crate-source.js';
import type { Reporter } from '../../model/diagnostics.js';
import type { Library } from '../../model/library.js';
import type { CrateOptions, Options } from '../../options/options.js';
import type { InputFiles } from '../../storage/input-files.js';

const SILENT: Reporter = { report: () => undefined, blindspot: () => undefined };

/** What the front end asked of the system for one crate. Paths are absolute. */
export interface CrateReads {
  readonly files: Set<string>;
  /** The places where it looked for a module's file, and whether one was there. */
  readonly probes: Map<string, boolean>;
  /** The names that were given to `env!`. */
  readonly variables: Set<string>;
}

export class Crates {
  /** The names of the crates that are the user's own, as opposed to std's and a registry's. */
  readonly own = new Set<string>();
  /** The root file of each crate that another run documents into the same site, by the crate's name. */
  readonly documentedApart = new Map<string, string>();
  private readonly keys = new Map<string, string>();
  private readonly taken = new Map<string, number>();
  /** By the absolute path of each crate's root file. */
  readonly reads = new Map<string, CrateReads>();

  constructor(
    readonly files: InputFiles,
    readonly env: Environment,
    private readonly reuse: Pick<SourceHost, 'parsed' | 'takesEdits'> = {},
  ) {}

  /** The first crate with a name gets that name as its key, the next `name@2`. `identity` tells them apart. */
  keyFor(name: string, identity: string): string {
    const known = this.keys.get(`${name} ${identity}`);
    if (known !== undefined) return known;
    const count = (this.taken.get(name) ?? 0) + 1;
    const key = count === 1 ? name : `${name}@${count}`;
    this.taken.set(name, count);
    this.keys.set(`${name} ${identity}`, key);
    return key;
  }

  /** A dependency has no reporter, so its diagnostics are dropped. */
  fromSource(source: CrateSource, reporter = SILENT): Library {
    const { files } = this;
    const reads = this.readsOf(source.rootFile);
    return sourceLibrary(source, {
      readText: (path) => {
        reads.files.add(files.absolute(path));
        return files.text(path);
      },
      isFile: (path) => {
        const exists = files.isFile(path);
        reads.probes.set(files.absolute(path), exists);
        return exists;
      },
      noteVariable: (name) => void reads.variables.add(name),
      ...this.reuse,
      reporter,
    });
  }

  filesOf(rootFile: string): Set<string> {
    return this.readsOf(rootFile).files;
  }

  /** Counts what an earlier run read for a crate as read by this one. */
  addReads(rootFile: string, { files, probes, variables }: CrateReads): void {
    const reads = this.readsOf(rootFile);
    for (const file of files) {
      reads.files.add(file);
      this.files.read.add(file);
    }
    for (const [path, exists] of probes) reads.probes.set(path, exists);
    for (const name of variables) reads.variables.add(name);
  }

  readsOf(rootFile: string): CrateReads {
    const root = this.files.absolute(rootFile);
    const reads = this.reads.get(root) ?? { files: new Set([root]), probes: new Map(), variables: new Set() };
    this.reads.set(root, reads);
    return reads;
  }
}

/** The part of a crate's description that rustc's flags give, with or without Cargo. */
export function compilerSettings(
  options: CrateOptions,
): Pick<
  CrateSource,
  'cfg' | 'target' | 'crateAttributes' | 'unstableIfUnmarked' | 'jsonOutput' | 'documentHidden' | 'validates'
> {
  return {
    cfg: [...options.cfg, ...targetFeatures(options.codegen)],
    target: options.target,
    jsonOutput: options.jsonOutput,
    documentHidden: options.documentHidden,
    validates: options.validates,
    crateAttributes: options.unstable.flatMap((flag) => /^crate-attr=(.*)/s.exec(flag)?.[1] ?? []),
    unstableIfUnmarked: options.unstable.includes('force-unstable-if-unmarked'),
  };
}

/** The cfgs of the features that `-C target-feature` enables. The last mention of a feature wins. */
function targetFeatures(codegen: readonly string[]): string[] {
  const words = codegen.flatMap((flag) => /^target[-_]feature=(.*)/.exec(flag)?.[1]?.split(',') ?? []);
  const signs = new Map(words.map((word) => [word.slice(1), word[0]]));
  return [...signs].flatMap(([name, sign]) => (sign === '+' ? `target_feature=${JSON.stringify(name)}` : []));
}

/** The cfgs that are set in the crate being documented, and not in its dependencies. */
export function documentationCfg(options: Options): string[] {
  return options.action === 'test' ? ['doc', 'doctest'] : ['doc'];
}
