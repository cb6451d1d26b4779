// The std index holds no macro bodies. `thread_local!` is the one macro of std that declares items, so it is restated
// here, as far as docs can tell.
import { Macro } from '../expand/index.js';
import { parseFile } from '../syntax/index.js';
import { SourceFile } from '../syntax/source-file.js';

const SOURCE = `
macro_rules! thread_local {
    ($($(#[$attribute:meta])* $visibility:vis static $key:ident: $value:ty = $initial:expr);* $(;)?) => {
        $($(#[$attribute])* $visibility const $key: $crate::thread::LocalKey<$value> = { $initial; };)*
    };
}`;

let macro: Macro | undefined;

export function threadLocalMacro(): Macro | undefined {
  if (!macro) {
    const [item] = parseFile(new SourceFile('thread_local', SOURCE, 2024), []).items;
    if (item?.kind === 'macro') macro = new Macro(item, 'std');
  }
  return macro;
}
