// Runs the generator for a part of a side, and gets its pages, its record and its API.
import { join } from 'node:path';
import type { ProgramOutput } from '../../../platform/processes.js';
import { scratchFolder } from '../../../platform/scratch.js';
import type { BuildRecord, PackageRecord } from '../../generators/build-record.js';
import { takeFlag } from '../../generators/cargo-metadata.js';
import type { PackageRequest } from '../../generators/generator.js';
import { loadGenerator } from '../../generators/index.js';
import { type BuiltApi, buildApi } from './build-api.js';
import { type PartJob, SITE_FOLDER } from './job.js';

export interface Documented extends ProgramOutput {
  readonly record?: BuildRecord;
  readonly api?: BuiltApi;
}

export async function documentPart(
  job: PartJob,
  request: PackageRequest,
  folder: string,
): Promise<Documented> {
  const generator = await loadGenerator(job.generator);
  const built = await generator.documentPackage(request, join(folder, SITE_FOLDER));
  const { exitCode, stdout, stderr, record } = built;
  if (exitCode !== 0 || !record) return { exitCode, stdout, stderr };
  // The warnings of a build that worked are in its record.
  return {
    exitCode,
    stdout: '',
    stderr: '',
    record: job.generator === 'builtin' ? record : await withInactiveItems(record, request),
    api: job.needsApi ? await buildApi(built.documentJson, { ...job, folder: request.folder }) : undefined,
  };
}

/** rustdoc does not tell which items a cfg left out, so the built-in generator reads the source for them. */
async function withInactiveItems(record: BuildRecord, request: PackageRequest): Promise<BuildRecord> {
  const packages = record.packages.map((built) => ({ ...built, frontEnd: 'source' as const }));
  // cargo may have built for the host, because the target of docs.rs is not installed.
  const [target, ...otherTargets] = new Set(packages.map((built) => built.target));
  const { rest } = takeFlag(request.cargoFlags, '--target');
  const cargoFlags =
    target && otherTargets.length === 0 ? [...rest, `--target=${target}`] : request.cargoFlags;
  const fromSource = {
    ...request,
    cargoFlags,
    docFlags: [],
    frontEnd: undefined,
    like: { ...record, packages },
  };
  const read = await (await loadGenerator('builtin')).documentPackage(fromSource, scratchFolder('site'));
  const inactiveIn = (name: string): PackageRecord['inactive'] =>
    (read.record?.packages ?? []).filter((it) => it.name === name).flatMap(({ inactive }) => inactive);
  return {
    ...record,
    packages: record.packages.map((built) => ({ ...built, inactive: inactiveIn(built.name) })),
  };
}
