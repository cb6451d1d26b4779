// Reads the approvals in the commit messages of the branch that is compared.
import { approvalsInMessages } from '../approvals.js';
import type { Source } from './find.js';

/** Only the commits that the head has and the base lacks count. */
export async function commitApprovals([base, head]: readonly [Source, Source]): Promise<string[]> {
  if (base.kind !== 'revision' || !('repository' in head)) return [];
  const range = `${base.origin.commit}..${head.origin.commit}`;
  return approvalsInMessages(
    await head.repository.output(['log', '--no-show-signature', '--format=%B', range, '--']),
  );
}
