// Puts many examples into one program, since starting rustc and linking cost far more than an example does.
import type { Doctest } from './collect.js';

/** The variable that tells the merged program which example to run. */
export const EXAMPLE_VARIABLE = 'DOCPROOF_EXAMPLE';

/** Code that behaves differently in a module than in its own crate, or that affects other modules. */
const NEEDS_OWN_CRATE =
  /\b(crate|super)\s*::|\b(macro_use|macro_export|global_allocator|no_mangle|export_name|panic_handler|module_path|type_name)\b/;
const NOT_A_LINT = /#!\[(?!\s*(allow|warn|deny|forbid|expect)\b)/;

export function isMergeable(test: Doctest): boolean {
  const { flags } = test.info;
  const { program, parts } = test.prepared;
  if (readsFiles(test)) return false;
  if (flags.has('compile_fail') || flags.has('test_harness') || flags.has('standalone_crate')) return false;
  return parts !== undefined && !NOT_A_LINT.test(parts.attributes) && !NEEDS_OWN_CRATE.test(program);
}

/** True when the example names a file by a path that starts at the folder of its own source. */
export function readsFiles({ prepared }: Doctest): boolean {
  return /\binclude(_str|_bytes)?\s*!|\bmod\s+\w+\s*;/.test(prepared.program);
}

/** The example's program, moved down or up so that its code has the line numbers that it has in the comment. */
export function alignedProgram({ codeLine, prepared: { program, lineShift } }: Doctest): string {
  let shift = codeLine - 1 + lineShift;
  if (shift >= 0) return '\n'.repeat(shift) + program;
  return program.replace(/^(.*)\n/gm, (line, text: string) =>
    !text.includes('//') && shift++ < 0 ? `${text} ` : line,
  );
}

export function moduleText(test: Doctest): string {
  return `${alignedProgram(test)}\npub fn run_example() -> impl ::std::process::Termination { main() }\n`;
}

/** `modules` are the names of files beside the program, without `.rs`. */
export function mergedProgram(modules: readonly string[], crates: readonly string[]): string {
  const arm = (name: string): string => `"${name}" => Termination::report(${name}::run_example()),`;
  return `#![allow(unused_extern_crates)]
${crates.map((name) => `extern crate r#${name};`).join('\n')}
${modules.map((name) => `mod ${name};`).join('\n')}
fn main() -> ::std::process::ExitCode {
    use ::std::process::Termination;
    let example = ::std::env::var("${EXAMPLE_VARIABLE}").unwrap_or_default();
    match example.as_str() {
        ${modules.map(arm).join('\n        ')}
        _ => ::std::process::ExitCode::FAILURE,
    }
}
`;
}

/** In the 2015 edition, a `use` starts at the root of the crate, so the root needs every example's crates. */
export function cratesNamedBy(tests: readonly Doctest[]): string[] {
  const declarations = tests.map(({ prepared }) => prepared.parts?.externCrates ?? '').join('');
  const names = [...declarations.matchAll(/extern crate (?:r#)?(\w+);/g)].map(([, name = '']) => name);
  return [...new Set(names)].filter((name) => name !== 'std');
}
