// The settings that decide a build's output together with its inputs: the flags, and the variables that Rust's tools read.
import { compareText } from '../../../platform/order.js';
import { findProgram } from '../../../platform/processes.js';
import type { BuildRecord } from '../../generators/build-record.js';

/** Any other variable counts only when the source reads it, and is then one of the inputs. */
const TOOL_VARIABLE = /^(?:CARGO|RUST|DOC_RUST_|DOCS_RS$|HOME$|USERPROFILE$)/;

export function environmentKey(): unknown {
  const variables = Object.entries(process.env).filter(([name]) => TOOL_VARIABLE.test(name));
  return [variables.sort(([a], [b]) => compareText(a, b)), findProgram(process.env.CARGO ?? 'cargo')];
}

/** What a record asks of a build that is to be like it. Empty when its packages were built from source with all they need. */
export function likeKey(like: BuildRecord | undefined): unknown[] {
  return (like?.packages ?? []).flatMap((built) => {
    const { name, crate, frontEnd, docsRsFailure, toolchainFailure, missingDependencies } = built;
    const missing = missingDependencies.map((each) => `${each.dependent} ${each.name}`);
    const isPlain = frontEnd === 'source' && !docsRsFailure && !toolchainFailure && missing.length === 0;
    return isPlain ? [] : { name, crate, frontEnd, docsRsFailure, toolchainFailure, missing };
  });
}
