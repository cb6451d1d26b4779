// `//@ verify [IGNORE...]`: the fixture's whole site has no problem.
import type { CheckContext, Directive } from '../fixture/directive.js';
import type { Failure } from '../report/result.js';
import { problemLine } from '../links/report.js';
import { verifySite } from './verify.js';

export async function checkVerify({ line, args }: Directive, { site }: CheckContext): Promise<Failure[]> {
  const { problems } = await verifySite(site, { ignore: args });
  return problems.map((problem) => ({ line, message: `${problem.page}: ${problemLine(problem)}` }));
}
