// Nothing is wider than a phone, and no text is clipped or covered.
import type { Session } from '../driver/session.js';
import { findHiddenParts, findHiddenText, findOverflow } from '../probes/geometry.js';

export async function checkText(session: Session, device: string): Promise<void> {
  for (const { how, by, text, name, index } of await session.page.evaluate(findHiddenText)) {
    await session.report(
      {
        rule: `${how}-text`,
        subject: by,
        message: `on ${device}, text is ${how} by \`${by}\``,
        expected: 'no text is clipped or covered',
        actual: `"${text}" in \`${name}\` is ${how}`,
      },
      index,
    );
  }
  for (const { name, index } of await session.page.evaluate(findHiddenParts)) {
    const message = `on ${device}, ${name} is hidden`;
    const fault = {
      rule: 'hidden',
      subject: name,
      message,
      expected: `${name} is shown`,
      actual: 'it is hidden',
    };
    await session.report(fault, index);
  }
}

/** The window must already be as narrow as a phone. */
export async function checkPhoneWidth(session: Session): Promise<void> {
  const expected = 'the page fits the width of a phone';
  const overflow = await session.page.evaluate(findOverflow);
  if (overflow) {
    const { name, pageWidth, windowWidth, index } = overflow;
    const message = `\`${name}\` makes the page wider than a phone`;
    const actual = `the page is ${pageWidth} px wide in a window of ${windowWidth} px`;
    await session.report(
      { rule: 'too-wide', subject: name, message, expected, actual, severity: pageWidth },
      index,
    );
  }
  // A narrow window ignores this tag. A phone obeys the last one.
  const viewport = await session.page.evaluate(
    () => [...document.querySelectorAll<HTMLMetaElement>('meta[name="viewport"]')].at(-1)?.content ?? '',
  );
  if (/width\s*=\s*device-width|^(?!.*width).*initial-scale\s*=\s*1/.test(viewport)) return;
  const message = 'the viewport tag makes a phone lay the page out wider than its screen';
  await session.report({
    rule: 'viewport',
    message,
    expected,
    actual: `the tag's content is \`${viewport}\``,
  });
}
