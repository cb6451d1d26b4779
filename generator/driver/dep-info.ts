// `--emit=dep-info`: the files that a run read, as rules for make.
import { join } from 'node:path';
import { outputFolder } from '../formats/interface/output-format.js';
import type { Plan } from '../load/plan/unit.js';
import type { Session } from './session.js';

/** One rule for the output, and an empty one for each input so that deleting it is no error. `-` is standard output. */
export function writeDepInfo(plan: Plan, session: Session): void {
  const { files, store } = session;
  const named = plan.options.output.emit.depInfo;
  if (named === undefined) return;
  const crate = plan.units.findLast((unit) => unit.primary)?.name ?? 'doc';
  const path = named === true ? join(outputFolder(plan, session), `${crate}.d`) : files.absolute(named);
  const inputs = [...files.read].map((file) => escapeForMake(files.shown(file))).sort();
  const target = escapeForMake(files.shown(path));
  const outputRule = `${target}: ${inputs.join(' ')}\n`;
  const inputRules = inputs.map((file) => `${file}:\n`).join('');
  const text = `${outputRule}\n${inputRules}`;
  if (named === '-') session.print('stdout', text);
  else
    store.write(
      path,
      () => text,
      (existing) => existing.startsWith(`${target}: `),
    );
}

function escapeForMake(path: string): string {
  return path.replace(/[ #]/g, '\\$&').replaceAll('$', () => '$$');
}
