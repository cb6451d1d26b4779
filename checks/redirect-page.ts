// Detects redirect pages.

/** Only this many characters are searched: the real tag is at the start of `<head>`, and docs further down may quote it. */
export const REDIRECT_REACH = 1000;

export function isRedirect(html: string): boolean {
  return /<meta http-equiv="refresh"/i.test(html.slice(0, REDIRECT_REACH));
}
