// Respells the flags that rustdoc has renamed between releases, so that one fixture runs on each release.
import { scratchFolder } from '../../platform/scratch.js';
import { takeFlag } from './cargo-metadata.js';

/** Which spellings a generator takes. Flags of a family that is missing here are passed on as they are. */
export interface FlagSpellings {
  /** `parts` is `--merge` with `--parts-out-dir`; `doc-meta` is `--write-doc-meta-dir` with `--read-doc-meta-dir`. */
  readonly merging?: 'parts' | 'doc-meta';
  /** `resources` is `toolchain-shared-resources`; `html-files` is `html-static-files`. */
  readonly emit?: 'resources' | 'html-files';
}

/** True for a fixture that may give such a flag: in its headers, through a directive, or in an auxiliary file. */
export function mayUseRenamedFlags(fixtureText: string): boolean {
  return /--emit|--merge|parts-(out-)?dir|doc-meta-dir|shared-files|order-independent|build-aux-docs/.test(
    fixtureText,
  );
}

export function spellingsIn(help: string): FlagSpellings {
  const first = <T extends string>(signs: Record<string, T>): T | undefined =>
    Object.entries(signs).find(([sign]) => help.includes(sign))?.[1];
  return {
    merging: first({ '--parts-out-dir': 'parts', '--write-doc-meta-dir': 'doc-meta' } as const),
    emit: first({ 'toolchain-shared-resources': 'resources', 'html-static-files': 'html-files' } as const),
  };
}

/** The command lines that do what `input` with `flags` asks for. There are two when a crate must be merged in a run of its own. */
export function respelled(
  input: string,
  flags: readonly string[],
  { merging, emit }: FlagSpellings,
): string[][] {
  const given = emit ? withEmitKinds(flags, emit) : flags;
  const request = merging && mergeRequest(given);
  if (!request || (merging === 'parts' && !request.usesDocMeta)) return [[input, ...given]];
  const { mode, write, read } = request;
  const rest = withUnstableOptions(request.rest);
  const each = (flag: string, folders: readonly string[]): string[] => folders.map((it) => `${flag}=${it}`);
  if (merging === 'parts')
    return [
      [
        input,
        ...rest,
        `--merge=${mode}`,
        ...each('--parts-out-dir', write),
        ...each('--include-parts-dir', read),
      ],
    ];

  const writing = (folders: readonly string[]): string[] => [
    input,
    ...rest,
    ...each('--write-doc-meta-dir', folders),
  ];
  if (mode === 'shared') return [...(write.length > 0 ? [writing(write)] : []), [input, ...rest]];
  const own = write.length > 0 ? write : [scratchFolder('doc-meta')];
  if (mode === 'none') return [writing(own)];
  return [writing(own), [...rest, ...each('--read-doc-meta-dir', [...read, ...own])]];
}

const EMIT_KINDS = [
  { resources: 'toolchain-shared-resources', 'html-files': 'html-static-files' },
  { resources: 'invocation-specific', 'html-files': 'html-non-static-files' },
] as const;

function withEmitKinds(
  flags: readonly string[],
  spelling: NonNullable<FlagSpellings['emit']>,
): readonly string[] {
  const { values, rest } = takeFlag(flags, '--emit');
  const kinds = values.flatMap((value) => value.split(','));
  const renamed = kinds.map(
    (kind) =>
      EMIT_KINDS.find((names) => names.resources === kind || names['html-files'] === kind)?.[spelling] ??
      kind,
  );
  if (renamed.every((kind, index) => kind === kinds[index])) return flags;
  return [...withUnstableOptions(rest), `--emit=${renamed.join(',')}`];
}

interface MergeRequest {
  readonly mode: string;
  readonly write: readonly string[];
  readonly read: readonly string[];
  readonly usesDocMeta: boolean;
  readonly rest: readonly string[];
}

/** Undefined when no flag is about merging, and when the flags contradict each other, which the generator should say. */
function mergeRequest(flags: readonly string[]): MergeRequest | undefined {
  let rest = flags;
  const take = (name: string): readonly string[] => {
    const taken = takeFlag(rest, name);
    rest = taken.rest;
    return taken.values;
  };
  const [given] = take('--merge');
  const old = { write: take('--parts-out-dir'), read: take('--include-parts-dir') };
  const current = { write: take('--write-doc-meta-dir'), read: take('--read-doc-meta-dir') };
  const usesParts = given !== undefined || old.write.length + old.read.length > 0;
  const usesDocMeta = current.write.length + current.read.length > 0;
  if (usesParts === usesDocMeta) return undefined;
  const { write, read } = usesParts ? old : current;
  const writeOnlyMode = usesDocMeta ? 'none' : 'shared';
  const mode = given ?? (read.length > 0 ? 'finalize' : writeOnlyMode);
  const isValid =
    ['none', 'shared', 'finalize'].includes(mode) &&
    (read.length === 0 || mode === 'finalize') &&
    (write.length === 0 || mode === 'none' || (given === undefined && read.length === 0));
  return isValid ? { mode, write, read, usesDocMeta, rest } : undefined;
}

/** A flag that is stable under one name may be unstable under the other. */
function withUnstableOptions(flags: readonly string[]): readonly string[] {
  return flags.some((flag) => flag.endsWith('unstable-options')) ? flags : [...flags, '-Zunstable-options'];
}
