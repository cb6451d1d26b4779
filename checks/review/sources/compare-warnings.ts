// Finds the warnings that the generator gave for the head and not for the base.
import { groupBy } from '../../../platform/grouping.js';
import type { RecordedDiagnostic } from '../../generators/build-record.js';
import type { Problem } from '../../links/problem.js';
import type { BuiltSide } from './build.js';

interface Warning extends RecordedDiagnostic {
  /** The line that it is about, which tells it from an equal warning when lines have moved. */
  readonly source: string;
}

export function newWarnings(base: BuiltSide, head: BuiltSide): Problem[] {
  if (!head.build || !base.api) return [];
  let [known, found] = [warningsOf(base), warningsOf(head)];
  for (const keyOf of [
    ({ message, source }: Warning) => `${message}\n${source}`,
    ({ message }: Warning) => message,
  ]) {
    const unpaired = groupBy(known, keyOf);
    found = found.filter((warning) => !unpaired.get(keyOf(warning))?.pop());
    known = [...unpaired.values()].flat();
  }
  const { tree } = head.build;
  return found.map(({ message, lint, file, line = 1 }) => {
    const location = { file: file === undefined ? 'Cargo.toml' : tree.shownPathOf(file), line };
    const link = /^unresolved link to `(.*)`$/s.exec(message)?.[1];
    const problem = { page: location.file, location };
    if (link !== undefined) return { kind: 'unresolved-link', target: link, ...problem };
    return { kind: 'doc-warning', target: message, detail: lint, ...problem };
  });
}

/** Warnings without a lint are about the run, such as an ignored flag. */
function warningsOf({ build }: BuiltSide): Warning[] {
  if (!build) return [];
  const diagnostics = build.record.packages.flatMap((built) => built.diagnostics ?? []);
  return diagnostics
    .filter(({ lint }) => lint !== undefined)
    .map((diagnostic) => {
      const { file, line = 1 } = diagnostic;
      const source = file === undefined ? '' : build.tree.linesIn({ file, line, endLine: line }).trim();
      return { ...diagnostic, source };
    });
}
