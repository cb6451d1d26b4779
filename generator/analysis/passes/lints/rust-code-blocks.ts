// `rustdoc::invalid_rust_codeblocks`: a block that is taken for Rust, but is empty or is not made of Rust's tokens.
import { topLevelTrees } from '../../../markdown/rust/token-trees.js';
import { help, type Comment } from '../linter/comment.js';

export function checkRustCode(comment: Comment): void {
  for (const block of comment.document.codeBlocks) {
    if (!block.info.isRust) continue;
    const { trees, fault } = topLevelTrees(
      block.text,
      block.info.edition ?? comment.context.world.local.info().edition,
    );
    if (fault === undefined && (trees.length > 0 || /\/[/*][/*!]/.test(block.text))) continue;
    const advice = block.fenced ? 'open it with ```text' : 'indent it less, or put it in a ```text fence';
    comment.report('rustdoc::invalid_rust_codeblocks', block, {
      message:
        fault === undefined ? 'this Rust code block is empty' : `this code block is not Rust: ${fault}`,
      notes: help(`if it is not meant to be Rust, ${advice}`),
    });
  }
}
