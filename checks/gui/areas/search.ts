// The search: it opens, finds a known item, answers the keyboard, and lays its rows out.
import type { Locator } from 'playwright-core';
import type { AreaPlan } from '../driver/check.js';
import type { Session } from '../driver/session.js';
import { PHONE } from '../driver/tab.js';
import { whyUnseen } from '../probes/geometry.js';
import { findRowFaults } from '../probes/search-rows.js';
import { type KnownItem, knownItem, type Survey } from '../site/survey.js';

export const NOTHING_TO_FIND = 'the site has no item to search for';

export function planSearch(survey: Survey): AreaPlan {
  const item = knownItem(survey);
  if (!item) return { skipReason: NOTHING_TO_FIND };
  const start = startPage(survey, item);
  return {
    checks: [
      {
        title: 'search with the keyboard',
        areas: ['search'],
        run: (session) => byKeyboard(session, start, item),
      },
      {
        title: 'search with the pointer',
        areas: ['search'],
        run: (session) => byPointer(session, start, item),
      },
    ],
  };
}

/** A small page of the item's crate, other than the item's own where there is one. */
export function startPage({ pages }: Survey, item: KnownItem): string {
  const [crate] = item.page.split('/');
  return pages.find(({ path }) => path.startsWith(`${crate}/`) && path !== item.page)?.path ?? item.page;
}

/** Opens the search with its button, and waits for the results. */
export async function searchFor(session: Session, { name }: KnownItem): Promise<void> {
  const { search } = session.docs;
  await session.click(search.button, 'the Search button');
  await session.expectVisible('the Search button opens the search field', search.input);
  await session.settle();
  session.step(`enter \`${name}\` in the search field`);
  await search.input.fill(name);
  await expectResults(session, name);
}

export async function expectResults(session: Session, query: string): Promise<void> {
  const { search } = session.docs;
  const probe = async (): Promise<true | string> =>
    (await search.hasFinished(query)) || 'no results are shown';
  await session.expect(`the results for \`${query}\` are shown`, probe, search.input);
  // rustdoc's delayed search may draw the rows again.
  await session.settle();
  await session.expect(`the results for \`${query}\` stay`, probe, search.input);
}

export async function openResult(session: Session, item: KnownItem): Promise<void> {
  await session.click(await expectRowOf(session, item), `the result for \`${item.name}\``);
  await session.expectPage(`the result opens \`${item.page}\``, item.page);
}

async function expectRowOf(session: Session, { name, page }: KnownItem): Promise<Locator> {
  const { rows } = session.docs.search;
  const row = rows.and(session.page.locator(`[href$=${JSON.stringify(`/${page}`)}]`));
  const probe = async (): Promise<true | string> =>
    (await row.count()) > 0 || `it is not among the ${await rows.count()} results`;
  await session.expect(`a search for \`${name}\` finds \`${page}\``, probe, session.docs.search.input);
  return row.first();
}

async function byKeyboard(session: Session, start: string, item: KnownItem): Promise<void> {
  const { search } = session.docs;
  await session.open(start);
  await session.press('/');
  await expectFocus(session, 'the / key opens the search field', search.input);
  await session.settle();
  await session.press('Escape');
  await session.expectHidden('Escape closes the search', search.input);
  await session.page.evaluate(
    () => document.activeElement instanceof HTMLElement && document.activeElement.blur(),
  );
  await session.press('s');
  await expectFocus(session, 'the S key opens the search field', search.input);
  await session.settle();

  session.step(`type \`${item.name}\``);
  await session.page.keyboard.type(item.name);
  await expectResults(session, item.name);
  await expectRowOf(session, item);
  await session.press('ArrowDown');
  await expectFocus(session, 'the down arrow moves to the first result', search.rows.first());
  await session.press('ArrowUp');
  await expectFocus(session, 'the up arrow moves back to the search field', search.input);
  await session.press('ArrowDown');
  // From a tab with no rows, the focus has nowhere to go but the field, where arrows move the caret.
  const nextTabHasRows = /[1-9]/.test(await search.tabs.nth(1).locator('.count').innerText());
  await session.press('ArrowRight');
  await expectTab(session, 'the right arrow selects the next tab', 1);
  if (nextTabHasRows) {
    await session.press('ArrowLeft');
    await expectTab(session, 'the left arrow selects the previous tab', 0);
  } else {
    await session.click(search.tabs.first(), 'the first tab');
    await search.rows.first().focus();
  }
  await expectFocus(session, 'the first result has the focus again', search.rows.first());
  const target = await search.rows.first().evaluate((row: HTMLAnchorElement) => row.href);
  await session.press('Enter');
  await session.expectPage('Enter opens the result', session.tab.pathOf(target));
}

async function byPointer(session: Session, start: string, item: KnownItem): Promise<void> {
  const { search } = session.docs;
  await session.open(start);
  await searchFor(session, item);
  for (const device of ['a desktop', 'a phone']) {
    if (device === 'a phone') await session.resize(PHONE);
    // Backwards, to end on the tab of names.
    for (let tab = (await search.tabs.count()) - 1; tab >= 0; tab--) {
      await session.aside(async () => {
        await session.click(search.tabs.nth(tab), `tab ${tab + 1} of the results`);
        await expectTab(session, 'a click selects a tab', tab);
        await checkRows(session, device);
      });
    }
  }
  const row = await expectRowOf(session, item);
  await session.reach(row, `the result for \`${item.name}\``);
  await session.expect(
    'the result can be seen',
    async () => (await session.inspect(row, whyUnseen)) ?? true,
    row,
  );
  await openResult(session, item);
}

async function checkRows(session: Session, device: string): Promise<void> {
  for (const { rule, actual, index } of await session.docs.search.rows.evaluateAll(findRowFaults)) {
    const expected = 'the rows of the results line up, fit the window and do not overlap';
    await session.report(
      { rule, subject: device, message: `on ${device}, ${actual}`, expected, actual },
      index,
    );
  }
}

function expectFocus(session: Session, expected: string, target: Locator): Promise<void> {
  const whyUnfocused = (element: Element): string | undefined => {
    if (!element.checkVisibility()) return 'it is not shown';
    const focused = document.activeElement ?? document.body;
    return focused === element ? undefined : `the focus is on \`${window.docproof.describe(focused)}\``;
  };
  const probe = async (): Promise<true | string> => {
    if ((await target.count()) === 0) return 'it is not shown';
    return (await session.inspect(target, whyUnfocused)) ?? true;
  };
  return session.expect(expected, probe, target);
}

function expectTab(session: Session, expected: string, position: number): Promise<void> {
  const { tabs } = session.docs.search;
  const probe = (): Promise<true | string> =>
    tabs.evaluateAll((all, wanted) => {
      const selected = all.findIndex((tab) => tab.classList.contains('selected'));
      if (selected !== wanted) return `tab ${selected + 1} is selected`;
      const shown = [...document.querySelectorAll('#results > *')].filter((list) => list.checkVisibility());
      return shown.length === 1 || `${shown.length} lists of results are shown`;
    }, position);
  return session.expect(expected, probe, tabs.nth(position));
}
