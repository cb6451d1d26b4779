// Tells a page that only sends its reader on from one with content.

/** The tag stands at the start of the head, and further down a comment may quote it. */
export const REDIRECT_REACH = 1000;

export function isRedirect(html: string): boolean {
  return /<meta http-equiv="refresh"/i.test(html.slice(0, REDIRECT_REACH));
}
