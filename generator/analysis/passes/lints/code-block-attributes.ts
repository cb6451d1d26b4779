// `rustdoc::invalid_codeblock_attributes`: misspelt or malformed words after a code fence.
import { commentSpan } from '../../../markdown/doc-text.js';
import { help, type Comment } from '../linter/comment.js';

export function checkCodeAttributes(comment: Comment): void {
  const { text, docs } = comment;
  if (!text.includes('```') && !text.includes('~~~')) return;
  for (const block of comment.document.codeBlocks) {
    for (const problem of block.info.problems) {
      if (problem.since && comment.context.world.local.info().edition < problem.since) continue;
      const fence = { start: block.start, end: block.start + text.slice(block.start).search(/$/m) };
      const message = block.info.isRust ? 'on this block' : 'this block is therefore not tested';
      comment.report('rustdoc::invalid_codeblock_attributes', block, {
        message: problem.message,
        span: commentSpan(docs),
        notes: [
          { level: 'note', message, span: comment.spanOf(fence) },
          ...(problem.help ? help(problem.help) : []),
        ],
      });
    }
  }
}
