// Back and Forward restore the page, the query and the scroll position, with and without the back/forward cache.
import type { AreaPlan, Check } from '../driver/check.js';
import type { Session } from '../driver/session.js';
import { DESKTOP } from '../driver/tab.js';
import { type KnownItem, knownItem, type Survey } from '../site/survey.js';
import { expectResults, NOTHING_TO_FIND, openResult, searchFor, startPage } from './search.js';

declare global {
  interface Window {
    /** Only a page that comes back from the cache still has this. */
    wasLeft?: boolean;
  }
}

/** Low enough that even a short page scrolls. */
const LOW_WINDOW = { width: DESKTOP.width, height: 200 };
const SCROLL_TOLERANCE = 2;
/** A source page of this many characters has enough lines to scroll through. */
const LONG_SOURCE = 4000;

export function planHistory(survey: Survey): AreaPlan {
  const item = knownItem(survey);
  if (!item) return { skipReason: NOTHING_TO_FIND };
  const start = startPage(survey, item);
  const checks: Check[] = [true, false].map((isCached) => ({
    title: isCached ? 'history with the back/forward cache' : 'history without the back/forward cache',
    areas: ['history'],
    run: (session) => travel(session, start, item, isCached),
  }));
  const source = survey.pages.find(({ layout, size }) => layout === 'src' && size > LONG_SOURCE);
  if (source)
    checks.push({
      title: 'history of source lines',
      areas: ['history'],
      run: (it) => sourceLines(it, source.path),
    });
  return { checks };
}

/** Goes from a page to a search, its result and a further page, and comes back. */
async function travel(session: Session, start: string, item: KnownItem, isCached: boolean): Promise<void> {
  const { docs, page } = session;
  await session.open(start);
  const title = await page.title();
  await searchFor(session, item);
  await session.expect('the query is in the URL', async () => {
    const query = await page.evaluate(() => location.search);
    return new URLSearchParams(query).get('search') === item.name || `the URL's query is \`${query}\``;
  });
  if (isCached) {
    await go(session, 'Back');
    await session.expectVisible('Back shows the page again', docs.content);
    await session.expectHidden('Back closes the search', docs.search.input);
    await session.expect("Back restores the page's title", async () => {
      const actual = await page.title();
      return actual === title || `the title is \`${actual}\``;
    });
    await go(session, 'Forward');
    await expectQuery(session, 'Forward restores the query', item.name);
  }

  await prepareToLeave(session, isCached);
  await openResult(session, item);
  await session.resize(LOW_WINDOW);
  const position = await scrollDown(session);
  await prepareToLeave(session, isCached);
  await go(session, 'Back');
  await session.expectPage('Back returns to the page that was searched from', start);
  await expectQuery(session, 'Back from a result restores the query', item.name);
  await noteCacheUse(session, isCached);

  await go(session, 'Forward');
  await session.expectPage('Forward returns to the result', item.page);
  await noteCacheUse(session, isCached);
  await session.expect('the scroll position is restored', () => isScrolledTo(session, position));
}

async function sourceLines(session: Session, path: string): Promise<void> {
  await session.open(path, '#1-2');
  await session.resize(LOW_WINDOW);
  const position = await scrollDown(session);
  session.step('follow a link to #3');
  await session.page.evaluate(() => location.assign('#3'));
  await session.settle();
  await go(session, 'Back');
  await session.expect('Back returns to the earlier lines', async () => {
    const fragment = await session.page.evaluate(() => location.hash);
    return fragment === '#1-2' || `the fragment is \`${fragment}\``;
  });
  await session.settle();
  const actual = await session.waitFor(() => isScrolledTo(session, position));
  if (actual === true) return;
  const message = 'Back to a range of source lines loses the scroll position';
  await session.report({
    rule: 'source-scroll',
    message,
    expected: 'the scroll position is restored',
    actual,
  });
}

/** Playwright's `goBack` waits for a load, which a page from the cache does not have. */
async function go(session: Session, direction: 'Back' | 'Forward'): Promise<void> {
  session.step(`go ${direction}`);
  await session.page.evaluate(
    (delta) => void setTimeout(() => history.go(delta)),
    direction === 'Back' ? -1 : 1,
  );
}

function prepareToLeave({ page }: Session, isCached: boolean): Promise<void> {
  return page.evaluate(async (mayBeCached) => {
    window.wasLeft = true;
    if (mayBeCached) return;
    // Browsers differ in what keeps a page out of their cache: an `unload` listener, or a lock that is waited for.
    addEventListener('unload', () => undefined);
    const name = String(Math.random());
    await new Promise(
      (granted) => void navigator.locks.request(name, () => new Promise(() => granted(name))),
    );
    void navigator.locks.request(name, () => undefined);
    await navigator.locks.query();
  }, isCached);
}

/** Whether a page is cached is the browser's choice, so the report says when it chose the other way. */
async function noteCacheUse(session: Session, isCached: boolean): Promise<void> {
  const wasCached = await session.page.evaluate(() => window.wasLeft === true);
  if (wasCached === isCached) return;
  session.notes.push(
    isCached
      ? 'history: coming back from the back/forward cache, because the browser did not keep a page in it'
      : 'history: coming back to a page that is loaded again, because the browser kept it in its cache',
  );
}

async function expectQuery(session: Session, expected: string, query: string): Promise<void> {
  const { input } = session.docs.search;
  const probe = async (): Promise<true | string> => {
    if (!(await input.isVisible())) return 'the search is not shown';
    const actual = await input.inputValue();
    return actual === query || `the search field holds \`${actual}\``;
  };
  await session.expect(expected, probe, input);
  await expectResults(session, query);
  await session.expect(expected, probe, input);
}

async function scrollDown(session: Session): Promise<number> {
  const position = await session.page.evaluate(() => {
    const { scrollHeight, clientHeight } = document.documentElement;
    scrollTo({ top: Math.min(400, Math.round((scrollHeight - clientHeight) * 0.8)), behavior: 'instant' });
    return scrollY;
  });
  session.step(`scroll down by ${position} px`);
  if (position === 0) session.notes.push('history: the scroll position, because a page does not scroll');
  await session.settle();
  return position;
}

async function isScrolledTo({ page }: Session, position: number): Promise<true | string> {
  const actual = await page.evaluate(() => scrollY);
  return (
    Math.abs(actual - position) <= SCROLL_TOLERANCE || `the page is at ${actual} px and not at ${position} px`
  );
}
