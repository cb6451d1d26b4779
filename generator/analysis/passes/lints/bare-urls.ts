// `rustdoc::bare_urls`: a URL in prose, which Markdown does not turn into a link.
import { proseMatches } from '../../../markdown/prose.js';
import { help, type Comment } from '../linter/comment.js';

const URL = /https?:\/\/[-\w@:%+.~#=]{2,256}\.[a-zA-Z]{2,63}\b[-\w@:%+.~#?&/=]*/g;

export function checkBareUrls(comment: Comment): void {
  if (!comment.text.includes('://')) return;
  const { document } = comment;
  const links = document.links.filter((link) => !link.dangling);
  for (const range of proseMatches(document, URL, links)) {
    comment.report('rustdoc::bare_urls', range, {
      message: 'this URL will not be a link',
      notes: help(`put it between angle brackets: \`<${comment.text.slice(range.start, range.end)}>\``),
    });
  }
}
