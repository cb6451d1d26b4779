// The directives that build a fixture more than once, to prove something about the generator.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { counted } from '../../platform/plural.js';
import { scratchFolder } from '../../platform/scratch.js';
import type { CheckContext, Directive, DirectiveCheck } from '../fixture/directive.js';
import { buildFailure } from '../generators/build-failure.js';
import { docRuns, type DocRun } from '../generators/generator.js';
import type { Failure } from '../report/result.js';
import type { Site } from '../site.js';
import { isBookkeeping } from './recorded.js';

/** A build's files by path. */
type Files = ReadonlyMap<string, Buffer>;

interface Rebuilder {
  readonly runs: readonly DocRun[];
  /** `folders` are created in the output folder before the first run. */
  build(runs: readonly DocRun[], folders?: readonly string[]): Promise<Files>;
}

const UNSTABLE = '-Zunstable-options';
const SHOWN_FILES = 10;
const CONTEXT = 80;

/** `//@ reproducible`: two builds are the same, byte for byte. */
export const checkReproducible = proof(async ({ runs, build }) => [
  differences('two builds differ', await build(runs), await build(runs)),
]);

/** `//@ order-independent`: neither the order of the crates nor merging them from parts changes the site. */
export const checkOrderIndependent = proof(async ({ runs, build }) => {
  if (runs.length < 2)
    return [{ message: 'there is only one crate to order; add `aux-build` and `build-aux-docs`' }];
  // rustdoc links to another crate only when its folder exists, so every build starts with all of them.
  const roots = [...(await build(runs)).keys()].flatMap(
    (path) => /^([^/]+)\/all\.html$/.exec(path)?.[1] ?? [],
  );
  const inOrder = await build(runs, roots);
  const orders = [
    runs.toReversed(),
    ...runs.slice(1).map((_, nth) => [...runs.slice(nth + 1), ...runs.slice(0, nth + 1)]),
  ];
  const findings: (Finding | undefined)[] = [];
  for (const order of runs.length > 2 ? orders : orders.slice(0, 1)) {
    findings.push(
      differences('another order of the crates gives another site', inOrder, await build(order, roots)),
    );
  }
  return [
    findings.find(Boolean),
    differences('merging from parts gives another site', inOrder, await build(throughParts(runs), roots)),
  ];
});

/** `//@ shared-files`: they depend on neither crate nor flags, and the `--emit` kinds split the site. */
export const checkSharedFiles = proof(async ({ runs, build }) => {
  const shared = (files: Files): Files =>
    new Map([...files].filter(([path]) => path.startsWith('static.files/')));
  const whole = await build(runs);
  const otherFlags = await build(
    withFlags(runs, [UNSTABLE, '--resource-suffix=-other', '--document-hidden-items']),
  );
  const [toolchain, invocation] = [
    await build(withFlags(runs, [UNSTABLE, '--emit=toolchain-shared-resources'])),
    await build(withFlags(runs, [UNSTABLE, '--emit=invocation-specific'])),
  ];
  // rustdoc writes its lists of impls under either kind.
  const twice = [...toolchain.keys()].filter(
    (path) => invocation.has(path) && !/^(trait|type)\.impl\//.test(path),
  );
  return [
    differences('the shared files depend on the flags', shared(whole), shared(otherFlags)),
    differences('the shared files depend on the crate', shared(whole), shared(await build([anotherCrate()]))),
    differences(
      'the two `--emit` kinds do not add up to the site',
      whole,
      new Map([...toolchain, ...invocation]),
    ),
    twice.length > 0
      ? { message: 'both `--emit` kinds write some files', detail: twice.slice(0, SHOWN_FILES).join('\n') }
      : undefined,
  ];
});

type Finding = Omit<Failure, 'line'>;

class BuildFailed extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

function proof(prove: (rebuilder: Rebuilder) => Promise<(Finding | undefined)[]>): DirectiveCheck {
  return async ({ line, name }: Directive, { origin }: CheckContext) => {
    if (!origin)
      return [
        {
          line,
          message: `\`${name}\` builds the fixture again, so it needs \`docproof test\` and a fixture with code of its own`,
        },
      ];
    const build = async (runs: readonly DocRun[], folders: readonly string[] = []): Promise<Files> => {
      const out = scratchFolder('proof');
      for (const folder of folders) mkdirSync(join(out, folder));
      const result = await origin.generator.document(runs, out);
      if (result.exitCode !== 0) throw new BuildFailed(buildFailure(result));
      return filesOf(result.site);
    };
    try {
      return (await prove({ runs: docRuns(origin.crate), build })).flatMap((finding) =>
        finding ? { ...finding, line } : [],
      );
    } catch (error) {
      if (error instanceof BuildFailed) return [{ ...error.failure, line }];
      throw error;
    }
  };
}

function filesOf(site: Site): Files {
  return new Map(
    site
      .files()
      .flatMap((path) => (isBookkeeping(path) ? [] : [[path, Buffer.from(site.bytes(path))] as const])),
  );
}

function withFlags(runs: readonly DocRun[], flags: readonly string[]): DocRun[] {
  return runs.map(({ crate, extraFlags }) => ({ crate, extraFlags: [...extraFlags, ...flags] }));
}

/** Every crate but the last writes parts, and the last merges them. */
function throughParts(runs: readonly DocRun[]): DocRun[] {
  const parts = runs.slice(0, -1).map(() => scratchFolder('parts'));
  const finalize = ['--merge=finalize', ...parts.map((folder) => `--include-parts-dir=${folder}`)];
  return runs.flatMap((run, nth) =>
    withFlags(
      [run],
      [UNSTABLE, ...(nth < parts.length ? ['--merge=none', `--parts-out-dir=${parts[nth]}`] : finalize)],
    ),
  );
}

function anotherCrate(): DocRun {
  const root = join(scratchFolder('crate'), 'another.rs');
  writeFileSync(root, 'pub struct Another;\n');
  return {
    crate: { root, flags: [], docFlags: [], env: {}, dependencies: [], siteFolder: '' },
    extraFlags: [],
  };
}

function differences(message: string, first: Files, second: Files): Finding | undefined {
  const paths = [...new Set([...first.keys(), ...second.keys()])].sort().filter((path) => {
    const other = second.get(path);
    return !other || !first.get(path)?.equals(other);
  });
  if (paths.length === 0) return undefined;
  const state = (path: string): string => {
    if (!first.has(path)) return 'only in the second';
    return second.has(path) ? 'differs' : 'only in the first';
  };
  const lines = paths.slice(0, SHOWN_FILES).map((path) => `${path}: ${state(path)}`);
  const changed = paths.find((path) => first.has(path) && second.has(path));
  return {
    message: `${message}, in ${counted(paths.length, 'file')}`,
    detail: lines.join('\n'),
    diff:
      changed === undefined
        ? undefined
        : firstDifference(String(first.get(changed)), String(second.get(changed))),
  };
}

function firstDifference(a: string, b: string): Failure['diff'] {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const around = (text: string): string => text.slice(Math.max(0, at - CONTEXT), at + CONTEXT);
  return { expected: around(a), actual: around(b) };
}
