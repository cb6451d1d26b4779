// Where the standard library's docs are, for every format that links to them.
import type { Environment } from '../../../platform/environment.js';

const DEFAULT_CHANNEL = 'https://doc.rust-lang.org/stable';

/** Without a trailing slash. */
export function standardDocsUrl(env: Environment): string {
  return (env.DOC_RUST_LANG_ORG_CHANNEL || DEFAULT_CHANNEL).replace(/\/+$/, '');
}
