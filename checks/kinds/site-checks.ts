// Runs one revision's checks on its site. A site without the output that the checks are about fails them all at once.
import { type CheckRequest, checkDirectives } from '../directives/check.js';
import type { Directive } from '../fixture/directive.js';
import { generatorFlags, type Header } from '../fixture/headers.js';
import { missingPath } from '../html/pages.js';
import type { Failure } from '../report/result.js';
import type { Site } from '../site.js';
import { asksForJson, checkCrateJson, type FixtureOutput } from './json-fixture.js';

export interface SiteChecks {
  readonly headers: readonly Header[];
  readonly directives: readonly Directive[];
  readonly output: FixtureOutput;
}

/** With one of these a generator may rightly write no page, or no file at all. */
const WRITES_NO_PAGES =
  /^(--(test|check|check-theme|show-coverage|print|emit|no-html|output-format|out-dir|output|merge|scrape-examples-output-path|(read|write)-doc-meta-dir|help|version)(=|$)|-[whVo])/;

export async function checkSite(
  { headers, directives, output }: SiteChecks,
  request: CheckRequest,
): Promise<{ failures: Failure[]; warning?: string }> {
  const { format, crateJson } = output;
  const isRustdocJson = format === 'as-given' ? asksForJson(generatorFlags(headers)) : format !== 'coverage';
  const hasCrateJson = isRustdocJson && request.site.hasFile(crateJson);
  const { failures = [], warning } = hasCrateJson ? checkCrateJson(request.site, crateJson) : {};
  return {
    warning,
    failures: [...failures, ...(await checkDirectives(directives, { ...request, crateJson }))],
  };
}

/** The failure of a site that lacks the crate's JSON, or that has so little in it that a check could pass for that reason. */
export function missingOutput(site: Site, { headers, directives, output }: SiteChecks): Failure | undefined {
  if (output.format === 'as-given') {
    const isOptional = generatorFlags(headers).some((flag) => WRITES_NO_PAGES.test(flag));
    const reason = isOptional ? undefined : emptySiteReason(site, directives);
    return reason === undefined ? undefined : { line: 1, source: '', message: reason };
  }
  if (site.hasFile(output.crateJson)) return undefined;
  const { message, detail } = missingPath(site, output.crateJson, 'file');
  return { line: 1, source: '', message, detail };
}

/** Why the directives would prove nothing on this site, if that is so. */
export function emptySiteReason(site: Site, directives: readonly Directive[]): string | undefined {
  // Every other directive needs some file, and so fails by itself on a site that lacks it.
  const needsPage = directives.every(assertsAbsence);
  const hasContent = (path: string): boolean => (needsPage ? path.endsWith('.html') : !path.startsWith('.'));
  const holdsContent = site.hasFileWhere?.(hasContent) ?? site.files().some(hasContent);
  return holdsContent ? undefined : 'the site holds no page, so nothing could be checked';
}

function assertsAbsence({ name, negated, args }: Directive): boolean {
  return (
    negated && args.length === 1 && (name === 'has-dir' || (name === 'has' && !args[0]?.startsWith('$')))
  );
}
