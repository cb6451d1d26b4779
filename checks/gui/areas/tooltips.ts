// Tooltips open by pointer and by keyboard, can be seen, stay inside the window, and close.
import type { Locator } from 'playwright-core';
import type { AreaPlan, Check } from '../driver/check.js';
import type { Session } from '../driver/session.js';
import { PHONE } from '../driver/tab.js';
import { boxOf } from '../pages/box.js';
import { whyUnseen } from '../probes/geometry.js';
import { MARKED_EXAMPLE, NOTABLE_TRAIT, type Survey } from '../site/survey.js';
import { checkContrast } from './contrast.js';

const KINDS = [
  { feature: NOTABLE_TRAIT, selector: 'a.tooltip[data-notable-ty]' },
  { feature: MARKED_EXAMPLE, selector: '.example-wrap > a.tooltip' },
];

export function planTooltips({ pages }: Survey): AreaPlan {
  const checks = KINDS.flatMap(({ feature, selector }): Check[] => {
    const page = pages.find(({ features }) => features.has(feature));
    if (!page) return [];
    const run = (session: Session): Promise<void> => checkTooltip(session, page.path, selector, feature);
    return [{ title: `tooltip of a ${feature}`, areas: ['tooltips'], run }];
  });
  return checks.length > 0 ? { checks } : { skipReason: 'no page has a notable trait or a marked example' };
}

async function checkTooltip(session: Session, path: string, selector: string, kind: string): Promise<void> {
  const { tooltips } = session.docs;
  const mark = session.page.locator(selector).first();
  const name = `the ⓘ of a ${kind}`;
  await session.open(path);
  await bringToMiddle(mark);

  await session.aside(async () => {
    await session.reach(mark, name);
    session.step(`move the pointer onto ${name}`);
    await mark.hover({ force: true });
    await expectOpen(session, 'the tooltip opens under the pointer', mark, 'a desktop');
    await checkContrast(session, '.tooltip.popover');
    session.step('move the pointer away');
    await tooltips.movePointerAway();
    await session.expectHidden('the tooltip closes when the pointer leaves', tooltips.popover);
  });

  await session.aside(async () => {
    session.step(`move the focus to ${name}`);
    await mark.focus();
    await session.press('Enter');
    await expectOpen(session, 'Enter opens the tooltip', mark, 'a desktop');
    await session.press('Escape');
    await session.expectHidden('Escape closes the tooltip', tooltips.popover);
  });

  await session.resize(PHONE);
  await bringToMiddle(mark);
  await session.click(mark, name);
  await expectOpen(session, 'a click opens the tooltip', mark, 'a phone');
  await tooltips.movePointerAway();
}

function bringToMiddle(mark: Locator): Promise<void> {
  return mark.evaluateAll(([element]) => {
    for (let closed; (closed = element?.closest('details:not([open])'));) closed.toggleAttribute('open');
    element?.scrollIntoView({ block: 'center', behavior: 'instant' });
  });
}

async function expectOpen(session: Session, expected: string, mark: Locator, device: string): Promise<void> {
  const { popover } = session.docs.tooltips;
  await session.expect(expected, async () => (await popover.count()) > 0 || 'no tooltip appears', mark);
  const probe = async (): Promise<true | string> =>
    (await session.inspect(popover, whyUnseen)) ??
    ((await popover.innerText()).trim() !== '' || 'it is empty');
  await session.expect('the tooltip can be seen', probe, mark);

  const { left, top, right, bottom, height } = await boxOf(popover);
  const window = session.tab.size;
  // A tooltip that is taller than the room below its mark is read by scrolling.
  const below = height > window.height / 3 ? 0 : bottom - window.height;
  const outside = Math.max(-left, -top, right - window.width, below);
  if (outside <= 1) return;
  await session.report(
    {
      rule: 'outside-window',
      subject: device,
      message: `on ${device}, a tooltip reaches ${outside} px outside the window`,
      expected: 'the tooltip stays inside the window',
      actual: `it spans ${left} to ${right} px across and ${top} to ${bottom} px down, in a window of ${window.width} × ${window.height}`,
      severity: outside,
    },
    popover,
  );
}
