// `rustdoc::unescaped_backticks`: a backtick that opens or closes no code.
import { proseMatches } from '../../../markdown/prose.js';
import { help, type Comment } from '../linter/comment.js';

export function checkBackticks(comment: Comment): void {
  const { document, text } = comment;
  const destinations = document.links.flatMap((link) =>
    link.form === 'inline' || link.form === 'autolink' ? [link.destinationAt] : [],
  );
  for (const range of proseMatches(document, /\\[^]|`+/g, destinations)) {
    if (text.slice(range.start, range.end) !== '`') continue;
    comment.report('rustdoc::unescaped_backticks', range, {
      message: 'unescaped backtick: it opens or closes no inline code',
      notes: help(
        'add the one that is missing, which may belong earlier in the paragraph, or write \\` for a backtick',
      ),
    });
  }
}
