// Keeps built parts in the cache. What a build reads is known only afterwards, so there are two kinds of entry: the
// settings lead to the inputs of the latest builds with them, and each list of inputs leads to its output.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import type { Cache } from '../../../platform/cache.js';
import { fileError } from '../../../platform/errors.js';
import { sha256 } from '../../../platform/hash.js';
import { folderSite } from '../../site.js';
import type { Answers, Input } from './inputs.js';
import type { BuiltPart } from './job.js';

const INPUTS = 'build-inputs';
const OUTPUT = 'build-output';
const BUILDS_REMEMBERED = 12;
/** Files are compressed in groups of this size, so that a large site is never in memory whole. */
const GROUP_BYTES = 8 << 20;
/** Pages repeat so much that the fastest setting already makes them many times smaller. */
const COMPRESSION = { params: { [constants.BROTLI_PARAM_QUALITY]: 1 }, chunkSize: 1 << 20 };

interface Candidate {
  readonly id: string;
  readonly inputs: readonly Input[];
}

interface FileGroup {
  readonly files: readonly (readonly [path: string, size: number])[];
  readonly compressed: Uint8Array;
}

interface Output {
  readonly part: Omit<BuiltPart, 'folder' | 'inputs'>;
  readonly groups: readonly FileGroup[];
}

export class KeptParts {
  constructor(
    private readonly cache: Cache,
    private readonly key: string,
  ) {}

  /** Writes the part's files into `folder`, if one was built from the same inputs. */
  async restore(answers: Answers, folder: string): Promise<BuiltPart | undefined> {
    for (const candidate of this.candidates()) {
      if (!(await answers.areCurrent(candidate.inputs))) continue;
      const output = this.cache.readValue<Output>(OUTPUT, [candidate.id]);
      if (!output) continue;
      for (const group of output.groups) unpack(group, folder);
      this.putFirst(candidate);
      return { ...output.part, folder, inputs: candidate.inputs };
    }
    return undefined;
  }

  keep({ folder, inputs, ...part }: BuiltPart): void {
    if (!inputs) return;
    const id = sha256(JSON.stringify([this.key, inputs]));
    this.cache.writeValue(OUTPUT, [id], { part, groups: pack(folder) } satisfies Output);
    this.putFirst({ id, inputs });
  }

  private candidates(): Candidate[] {
    return this.cache.readValue<Candidate[]>(INPUTS, [this.key]) ?? [];
  }

  /** When two runs do this at once, one's build is forgotten, which costs only time. */
  private putFirst(candidate: Candidate): void {
    const known = this.candidates();
    if (known[0]?.id === candidate.id) return;
    const others = known.filter(({ id }) => id !== candidate.id);
    this.cache.writeValue(INPUTS, [this.key], [candidate, ...others].slice(0, BUILDS_REMEMBERED));
  }
}

function pack(folder: string): FileGroup[] {
  const groups: FileGroup[] = [];
  const paths = folderSite(folder).files();
  let pending: { path: string; bytes: Buffer }[] = [];
  let size = 0;
  for (const [index, path] of paths.entries()) {
    const bytes = readFileSync(join(folder, path));
    pending.push({ path, bytes });
    size += bytes.length;
    if (size < GROUP_BYTES && index < paths.length - 1) continue;
    groups.push({
      files: pending.map((file) => [file.path, file.bytes.length]),
      compressed: brotliCompressSync(Buffer.concat(pending.map((file) => file.bytes)), COMPRESSION),
    });
    [pending, size] = [[], 0];
  }
  return groups;
}

function unpack({ files, compressed }: FileGroup, folder: string): void {
  const bytes = brotliDecompressSync(compressed, COMPRESSION);
  let offset = 0;
  for (const [path, size] of files) {
    const file = join(folder, path);
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, bytes.subarray(offset, (offset += size)));
    } catch (error) {
      throw fileError(file, 'write', error);
    }
  }
}
