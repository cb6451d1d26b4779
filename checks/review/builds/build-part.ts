// Builds a part of a side, unless this run or the cache has one that was built from the same inputs.
import { basename, dirname, join } from 'node:path';
import { openCache } from '../../../platform/cache.js';
import { sha256 } from '../../../platform/hash.js';
import { lazy } from '../../../platform/lazy.js';
import { packageFile } from '../../../platform/package-files.js';
import { isInside } from '../../../platform/paths.js';
import { standardSourceFolder } from '../../generators/builtin.js';
import { folderSite } from '../../site.js';
import { documentPart } from './document.js';
import { Answers, type Input, variableInput } from './inputs.js';
import { API_FOLDER, type BuiltPart, type PartJob, SITE_FOLDER } from './job.js';
import { KeptParts } from './kept-parts.js';
import { portableCheckout, Relocation } from './relocation.js';
import { environmentKey, likeKey } from './settings-key.js';
import { storeApi } from './stored-api.js';
import { toolchainInput } from './toolchain-input.js';
import { Trace } from './trace.js';

/** The id of docproof's build covers these. */
const OWN_FOLDERS = ['dist', 'data', 'node_modules'].map((name) => packageFile(name));

/** The generator reads each of std's files once for its thread, so what one build read counts for the later ones. */
const standardInputs = new Map<string, Input>();

/** `waitForCargo` resolves when no other job uses the target folder. The job then has it until it ends. */
export async function buildPart(job: PartJob, waitForCargo: () => Promise<void>): Promise<BuiltPart> {
  const relocation = new Relocation(job.checkout);
  const key = keyOf(job, relocation);
  const cache = openCache(process.env);
  const kept = cache && new KeptParts(cache, key);
  // Only the cache can use this answer, because the two sides of a run never have the same files.
  const toolchain = lazy(async () => kept && toolchainInput(job));
  const answers = new Answers(relocation, toolchain);
  const { earlier } = job;
  const isReusable = earlier?.key === key && earlier.inputs && (await answers.areCurrent(earlier.inputs));
  if (isReusable) return earlier;

  const folder = join(job.scratch, 'part');
  const restored = await kept?.restore(answers, folder);
  if (restored) return restored;

  const trace = new Trace(relocation, (path) => isOwnFile(path, job));
  // The checkout is hashed before any build script can write to it.
  const beforeCargo = lazy(() => trace.without(() => waitForCargo().then(toolchain)).then(() => undefined));
  if (job.generator !== 'builtin') await toolchain();
  const onVariable = (name: string): void => trace.add(variableInput(name));
  const request = { ...job.request, beforeCargo, tracing: { onVariable } };
  const { api, record, ...output } = await trace.during(async () => {
    const documented = await documentPart(job, request, folder);
    addStandardInputs(trace);
    return documented;
  });

  const ofToolchain = trace.ranPrograms ? await toolchain() : undefined;
  if (ofToolchain !== undefined) trace.add({ question: 'toolchain', name: '', answer: ofToolchain });
  const shows = namesInSite(join(folder, SITE_FOLDER), job);
  const isKnown = trace.isComplete && (!trace.ranPrograms || ofToolchain !== undefined);
  const isSound = output.exitCode === 0 && api?.failure === undefined && isKnown && !shows.scratch;
  // The toolchain's input covers the checkout as it was before cargo wrote in it.
  const inputs = trace
    .inputs()
    .filter(({ name }) => !(trace.ranPrograms && name.startsWith(portableCheckout())));
  const part: BuiltPart = {
    ...output,
    folder,
    key,
    record: relocation.portableValue(record),
    api: api && storeApi(api, join(folder, API_FOLDER), relocation),
    inputs: isSound ? inputs : undefined,
    showsCheckout: shows.checkout,
  };
  kept?.keep(part);
  return part;
}

function keyOf(
  { generator, request, shownFolder, otherCrates, needsApi }: PartJob,
  relocation: Relocation,
): string {
  // The target folder matters only to cargo, so it is a part of the toolchain's input.
  const { like, targetDir: _targetDir, ...flags } = request;
  const settings = [generator, flags, likeKey(like), shownFolder, otherCrates, needsApi];
  return sha256(relocation.portableJson(JSON.stringify([settings, environmentKey()])));
}

function isOwnFile(path: string, { scratch, checkout, request }: PartJob): boolean {
  if (checkout !== undefined && isInside(dirname(checkout), path)) return !isInside(checkout, path);
  return [scratch, request.targetDir ?? scratch, ...OWN_FOLDERS].some((folder) => isInside(folder, path));
}

function addStandardInputs(trace: Trace): void {
  const folder = standardSourceFolder();
  if (folder === undefined) return;
  for (const input of trace.inputs())
    if (input.name.startsWith(folder)) standardInputs.set(`${input.question} ${input.name}`, input);
  for (const input of standardInputs.values()) trace.add(input);
}

/** Whether the site shows the path of this run's scratch folder, and whether that is the path of the checkout. */
function namesInSite(
  folder: string,
  { scratch, checkout }: PartJob,
): { scratch: boolean; checkout: boolean } {
  const site = folderSite(folder);
  const [scratchName, checkoutName] = [basename(dirname(scratch)), basename(checkout ?? scratch)];
  const found = { scratch: false, checkout: false };
  for (const path of site.files()) {
    const { buffer, byteOffset, length } = site.bytes(path);
    const shows = (name: string): boolean =>
      path.includes(name) || Buffer.from(buffer, byteOffset, length).includes(name);
    if (shows(checkoutName)) return { scratch: true, checkout: true };
    found.scratch ||= shows(scratchName);
  }
  return found;
}
