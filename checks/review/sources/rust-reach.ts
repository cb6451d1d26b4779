// Judges from Rust source alone whether it can read files that it does not name. Each test errs towards true.

const STANDARD_MACROS = new Set(
  `assert assert_eq assert_ne debug_assert debug_assert_eq debug_assert_ne cfg column compile_error concat dbg env eprint
  eprintln file format format_args include include_bytes include_str line matches module_path option_env panic print
  println stringify thread_local todo try unimplemented unreachable vec write writeln addr_of addr_of_mut`.split(
    /\s+/,
  ),
);
/** `if !(a || b)` looks like a call of a macro. */
const KEYWORDS = new Set(['if', 'while', 'match', 'return', 'in', 'else', 'break']);
const STANDARD_ATTRIBUTES = new Set(
  `allow warn deny forbid expect cfg cold crate_name crate_type default deprecated doc feature ignore inline link link_name
  macro_export macro_use must_use no_mangle no_std non_exhaustive path recursion_limit repr should_panic target_feature
  test bench global_allocator no_main panic_handler used export_name track_caller rustfmt::skip`.split(/\s+/),
);
const STANDARD_DERIVES = new Set('Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd'.split(' '));

const PLAIN_INCLUDE =
  /include(?:_str|_bytes)?!\s*\(\s*(?:concat!\s*\(\s*env!\s*\(\s*"CARGO_MANIFEST_DIR"\s*\)\s*,\s*"\/[^"\\]*"\s*,?\s*\)|"[^"\\]*")\s*,?\s*\)/g;

/** Without the lines that are only a comment. Such a line inside a string is no code either. */
export function codeOf(source: string): string {
  return source.replace(/^[ \t]*\/\/[^"\n]*$/gm, '').replace(/^[ \t]*\/\/[/!] .*/gm, '');
}

/** True unless each `include!`, `include_str!` and `include_bytes!` is called by its own name, with a plain string. */
export function computesPaths(code: string): boolean {
  const rest = code.includes('include') ? code.replace(PLAIN_INCLUDE, '') : '';
  return /\binclude_(?:str|bytes)\b|\binclude\s*(?:!|as\b|[,)\]}])|\bpath\s*=\s*"[^"]*\\/.test(rest);
}

/** True when it calls a macro that is neither std's nor defined in it, and that may therefore be a dependency's. */
export function callsForeignMacros(code: string): boolean {
  const own = new Set(Array.from(code.matchAll(/macro_rules!\s*(\w+)/g), ([, name]) => name));
  for (const { index } of code.matchAll(/!\s*[({[/]/g)) {
    const path = /(?:[\w$]+\s*::\s*)*[\w$\P{ASCII}]+(?=\s*$)/u.exec(
      code.slice(Math.max(0, index - 80), index),
    )?.[0];
    if (path === undefined || KEYWORDS.has(path)) continue;
    const name = path.replace(/^(?:std|core|alloc|\$?crate|self|super)\s*::\s*(?:\w+\s*::\s*)*/, '');
    if (!STANDARD_MACROS.has(name) && !own.has(name)) return true;
  }
  return false;
}

/** True when it has an attribute or a derive that is not the compiler's, and that may therefore be a proc macro. */
export function hasForeignAttributes(code: string): boolean {
  return Array.from(code.matchAll(/#\s*!?\s*\[/g)).some(
    ({ index, 0: opening }) => !listAt(code, index + opening.length).every(isStandardAttribute),
  );
}

function isStandardAttribute(attribute: string): boolean {
  const name = /^[\w:]*/.exec(attribute)?.[0] ?? '';
  const inside = (): string[] => listAt(attribute, attribute.indexOf('(') + 1);
  if (name === 'cfg_attr') return inside().slice(1).every(isStandardAttribute);
  return name === 'derive'
    ? inside().every((trait) => STANDARD_DERIVES.has(trait))
    : STANDARD_ATTRIBUTES.has(name);
}

/** The items of the list that starts at `start` and ends at its closing bracket. */
function listAt(code: string, start: number): string[] {
  const items: string[] = [];
  const marks = /"(?:[^"\\]|\\.)*"|[()[\]{},]/gs;
  marks.lastIndex = start;
  let [depth, from] = [0, start];
  for (let mark; depth >= 0 && (mark = marks.exec(code));) {
    if ('([{'.includes(mark[0])) depth++;
    else if (')]}'.includes(mark[0])) depth--;
    if (depth < 0 || (depth === 0 && mark[0] === ',')) {
      items.push(code.slice(from, mark.index).trim());
      from = marks.lastIndex;
    }
  }
  return items.filter(Boolean);
}
