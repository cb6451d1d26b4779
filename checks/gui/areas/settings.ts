// Each theme applies, and it and the other settings survive a reload and reach the next page.
import type { AreaPlan } from '../driver/check.js';
import type { Session } from '../driver/session.js';
import { DOCUMENTED_METHOD, EXAMPLE, type PageFacts, type Survey } from '../site/survey.js';
import { BUILT_IN_THEMES, currentTheme, themesOf } from './themes.js';

/** What a switch does to a page that has `subject`: while it is on, `effect` is shown or is not. */
const EFFECTS = [
  { name: 'hide-sidebar', subject: '.sidebar', effect: '.sidebar', isShown: false },
  { name: 'hide-toc', subject: '#rustdoc-toc', effect: '#rustdoc-toc', isShown: false },
  {
    name: 'auto-hide-method-docs',
    subject: '#implementations-list .method-toggle > .docblock',
    effect: '#implementations-list .method-toggle > .docblock',
    isShown: false,
  },
  {
    name: 'line-numbers',
    subject: '.top-doc .rust-example-rendered',
    effect: '.top-doc .example-wrap :is([data-nosnippet], .example-line-numbers)',
    isShown: true,
  },
];

type Switches = Readonly<Record<string, boolean>>;

export function planSettings({ pages }: Survey): AreaPlan {
  const candidates = pages.filter(({ path, layout }) => path.includes('/') && layout !== 'src');
  const has = (...features: string[]): PageFacts | undefined =>
    candidates.find((page) => features.every((feature) => page.features.has(feature)));
  const first = has(DOCUMENTED_METHOD, EXAMPLE) ?? has(EXAMPLE) ?? has(DOCUMENTED_METHOD) ?? has();
  if (!first) return { skipReason: 'the site has no page with a Settings button' };
  const next = candidates.find((page) => page !== first) ?? first;
  return {
    checks: [
      { title: 'settings', areas: ['settings'], run: (it) => checkSettings(it, first.path, next.path) },
    ],
  };
}

async function checkSettings(session: Session, first: string, next: string): Promise<void> {
  await session.open(first);
  const initial = await currentTheme(session);
  await openPanel(session);
  const switches = await flipSwitches(session);
  const names = (await themesOf(session)).map(({ theme }) => theme);
  // The page's own theme comes first: that it holds after a reload would prove nothing.
  const themes = [...names.filter((name) => name === initial), ...names.filter((name) => name !== initial)];
  const looks = new Map<string, string>();
  for (const theme of themes) {
    await session.aside(async () => {
      await openPanel(session);
      await session.click(session.docs.settings.control(`theme-${theme}`), `the theme \`${theme}\``);
      await expectTheme(session, `the theme \`${theme}\` applies`, theme);
      await session.settle();
      await expectOwnLook(session, theme, looks);
      if (theme === initial) return;
      await session.reload();
      await expectTheme(session, `the theme \`${theme}\` survives a reload`, theme, looks.get(theme));
    });
  }
  const last = themes.at(-1) ?? '';
  session.step(`choose the theme \`${last}\`, and reload the page`);
  await expectSwitches(session, 'the settings survive a reload', switches);
  await expectEffects(session, switches);
  await session.visit(next);
  await expectTheme(session, `the theme \`${last}\` reaches the next page`, last);
  await expectSwitches(session, 'the settings reach the next page', switches);
  await expectEffects(session, switches);
}

async function openPanel(session: Session): Promise<void> {
  const { button, panel } = session.docs.settings;
  if (await panel.isVisible()) return;
  await session.click(button, 'the Settings button');
  await session.expectVisible('the Settings button opens the settings', panel);
}

/** Gives the new state of each. */
async function flipSwitches(session: Session): Promise<Switches> {
  const boxes = session.docs.settings.switches;
  await session.reach(boxes, 'a switch of the settings');
  session.step('flip every switch');
  return boxes.evaluateAll((all: HTMLInputElement[]) =>
    Object.fromEntries(
      all.map((box) => {
        const wanted = !box.checked;
        box.click();
        return [box.id, wanted];
      }),
    ),
  );
}

async function expectSwitches(session: Session, expected: string, switches: Switches): Promise<void> {
  const { settings } = session.docs;
  await openPanel(session);
  const probe = (): Promise<true | string> =>
    settings.switches.evaluateAll((all: HTMLInputElement[], wanted) => {
      const lost = all.filter(({ id, checked }) => id in wanted && wanted[id] !== checked);
      return lost.length === 0 || `these were reset: ${lost.map(({ id }) => id).join(', ')}`;
    }, switches);
  await session.expect(expected, probe, settings.panel);
}

async function expectEffects(session: Session, switches: Switches): Promise<void> {
  for (const { name, subject, effect, isShown } of EFFECTS) {
    if (!switches[name] || (await session.page.locator(subject).count()) === 0) continue;
    const expected = `the setting ${name} takes effect`;
    if (isShown) await session.expectVisible(expected, session.page.locator(effect));
    else await session.expectHidden(expected, session.page.locator(effect));
  }
}

function expectTheme(session: Session, expected: string, theme: string, look?: string): Promise<void> {
  return session.expect(expected, async () => {
    const actual = await currentTheme(session);
    if (actual !== theme) return `the page has the theme \`${actual}\``;
    const actualLook = await lookOf(session);
    if (look !== undefined && actualLook !== look) return `the page is ${actualLook} and not ${look}`;
    if (BUILT_IN_THEMES.includes(theme)) return true;
    const isLoaded = await session.page.evaluate(() => {
      const link = document.querySelector<HTMLLinkElement>('#themeStyle');
      // From `file:`, a script may not read a stylesheet's rules.
      return location.protocol === 'file:' ? Boolean(link?.sheet) : Boolean(link?.sheet?.cssRules.length);
    });
    return isLoaded || 'its stylesheet did not load';
  });
}

/** A project's own theme may keep the colours of the page, and change others. */
async function expectOwnLook(session: Session, theme: string, looks: Map<string, string>): Promise<void> {
  await session.expect(`the theme \`${theme}\` changes the page's colours`, async () => {
    const look = await lookOf(session);
    looks.set(theme, look);
    const twin = BUILT_IN_THEMES.find((other) => other !== theme && looks.get(other) === look);
    return !BUILT_IN_THEMES.includes(theme) || twin === undefined || `the page is ${look}, as in \`${twin}\``;
  });
}

function lookOf({ page }: Session): Promise<string> {
  return page.evaluate(() => {
    const { color, backgroundColor } = getComputedStyle(document.body);
    return `${color} on ${backgroundColor}`;
  });
}
