// Lists the packages that a run with --docs-rs would document, so that a caller can share them among several runs.
import { join } from 'node:path';
import { FileError, UsageError } from '../platform/errors.js';
import { readCommandLine } from './driver/command-line.js';
import type { RunHost } from './driver/host.js';
import { Session } from './driver/session.js';
import { docsRsTargets } from './load/cargo/docs-rs.js';
import type { Package } from './load/cargo/package.js';
import { Project } from './load/cargo/project.js';

export interface PackageList {
  readonly packages: readonly ListedPackage[];
  readonly hasLockFile: boolean;
}

export interface ListedPackage {
  readonly name: string;
  readonly folder: string;
  /** The names of its documented crates. */
  readonly crates: readonly string[];
  /** The folders of the packages that it depends on directly, by path. */
  readonly pathDependencies: readonly string[];
}

/** It reads manifests alone. Undefined when the run would fail, which that run reports. */
export function listPackages(args: readonly string[], host: RunHost): PackageList | undefined {
  try {
    const request = readCommandLine(args, new Session(host));
    const [input, ...others] = request?.options.inputs ?? [];
    if (!request?.options.cargo.docsRs || input === undefined || others.length > 0) return undefined;
    const project = new Project(input, request.options.crate.target, request);
    const chosen = docsRsTargets(project, request.withFlags(project.rustdocflags));
    const crates = new Map<Package, string[]>();
    for (const { node, target } of chosen)
      crates.set(node.package, [...(crates.get(node.package) ?? []), target.crateName]);
    return {
      packages: Array.from(crates, ([{ name, folder, dependencies }, names]) => ({
        name,
        folder,
        crates: names,
        pathDependencies: dependencies.flatMap(({ kind, path }) => (kind === 'dev' ? [] : (path ?? []))),
      })),
      hasLockFile: request.crates.files.isFile(join(project.workspace.root, 'Cargo.lock')),
    };
  } catch (error) {
    if (error instanceof UsageError || error instanceof FileError) return undefined;
    throw error;
  }
}
