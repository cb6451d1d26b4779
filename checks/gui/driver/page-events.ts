// The script area: no script error and no failed request. These are watched for during every check.
import { shorten } from '../../text.js';
import type { Session } from './session.js';
import type { PageEvent } from './tab.js';
import type { BlockedResource } from '../model/report.js';

/** What a page throws when a script or data from another host did not arrive. */
const MISSING_DEPENDENCY =
  /^ReferenceError|of undefined|is undefined|is not a function|is not a constructor|Failed to fetch|NetworkError|Load failed|imported module/;
const CODE_OR_DATA = ['script', 'fetch', 'xhr'];
/** rustdoc makes a page load the list of its implementors even when it wrote no such list. */
const OPTIONAL_FILE = /^(?:trait|type)\.impl\//;

/** Reports what the tab has recorded, and returns the requests that were blocked. */
export async function reportPageEvents(session: Session): Promise<BlockedResource[]> {
  const events = session.tab.events.splice(0);
  const blocked = events.filter((event) => event.kind === 'blocked');
  const isExplained = (event: PageEvent): boolean =>
    event.kind === 'error' &&
    MISSING_DEPENDENCY.test(event.message) &&
    blocked.some(({ page, type }) => page === event.page && CODE_OR_DATA.includes(type));

  session.area = 'script';
  for (const event of events) {
    if (event.kind === 'error' && !isExplained(event)) {
      const actual = shorten(event.message.split('\n', 1)[0] ?? '', 200);
      const fault = { rule: 'error', subject: actual, message: `a script throws \`${actual}\``, actual };
      await session.report(
        { ...fault, expected: 'no script throws', isEssential: true },
        undefined,
        event.page,
      );
    } else if (event.kind === 'failed-request') {
      const { url, reason, page } = event;
      const fault = { rule: 'failed-request', subject: url, message: `the request for \`${url}\` fails` };
      const outcome = {
        expected: 'every request succeeds',
        actual: reason,
        isEssential: !OPTIONAL_FILE.test(url),
      };
      await session.report({ ...fault, ...outcome }, undefined, page);
    }
  }
  return blocked.map(({ url, type, page }) => {
    const explained = CODE_OR_DATA.includes(type)
      ? events.filter((it) => it.page === page && isExplained(it))
      : [];
    return {
      url,
      type,
      pages: [page],
      errors: explained.flatMap((it) => (it.kind === 'error' ? it.message : [])),
    };
  });
}
