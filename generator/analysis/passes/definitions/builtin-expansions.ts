// What a source page shows for the macros whose rules we do not have: std's derives and its formatting macros.
import { builtinDerivePath } from '../../../frontend/expand/derives.js';
import { printTokens } from '../../../frontend/syntax/print.js';
import { asGroup, isPunct, isWord, type TokenTree } from '../../../frontend/syntax/tokens.js';

/** The function that each macro gives its formatted arguments to. */
const FORMATTING_MACROS: Readonly<Record<string, string>> = {
  'macro:std::print': '::std::io::_print',
  'macro:std::println': '::std::io::_print',
  'macro:std::eprint': '::std::io::_eprint',
  'macro:std::eprintln': '::std::io::_eprint',
  'macro:alloc::format': '::alloc::fmt::format',
};

const DATA_KEYWORDS = ['struct', 'enum', 'union'];

export function isFormattingMacro(id: string): boolean {
  return id in FORMATTING_MACROS;
}

/** `id` is the macro's, and `args` is the text of the call's arguments. */
export function formattingExpansion(id: string, args: string): string {
  const callee = FORMATTING_MACROS[id];
  if (id.endsWith('::format')) return `${callee}(format_args!(${args}))`;
  if (args === '') return `{ ${callee}(format_args!("\\n")); }`;
  const formatArgs = id.endsWith('ln') ? 'format_args_nl' : 'format_args';
  return `{ ${callee}(${formatArgs}!(${args})); }`;
}

/** The impl that a built-in derive writes, without its members. `following` are the trees after the attribute. */
export function deriveExpansion(name: string, following: readonly TokenTree[]): string | undefined {
  const trait = builtinDerivePath(name);
  const keyword = following.findIndex((tree) => DATA_KEYWORDS.some((word) => isWord(tree, word)));
  const [kind, type, ...rest] = following.slice(keyword);
  if (trait === undefined || keyword < 0 || !type) return undefined;
  const end = rest.findIndex((tree) => asGroup(tree, '{') || isPunct(tree, ';'));
  const header = rest.slice(0, end);
  const whereAt = header.findIndex((tree) => isWord(tree, 'where'));
  const whereClause = whereAt < 0 ? '' : ` ${printTokens(header.slice(whereAt))}`;
  const parameters = genericParameters(printTokens(header));
  const needsBound = !(name === 'Default' && isWord(kind, 'enum'));
  const declared = parameters.map((parameter) => (needsBound ? withBound(parameter, trait) : parameter));
  const names = parameters.map((parameter) => parameter.replace(/^const /, '').replace(/\s*:.*/s, ''));
  const self = printTokens([type]) + inAngleBrackets(names);
  return `impl${inAngleBrackets(declared)} ${trait} for ${self}${whereClause} { /* … */ }`;
}

/** The parameters in the `<…>` that `header` starts with, without their defaults. */
function genericParameters(header: string): string[] {
  if (!header.startsWith('<')) return [];
  const parameters: string[] = [];
  let current = '';
  let isDefault = false;
  let depth = 0;
  for (const [piece] of header.slice(1).matchAll(/->|./gs)) {
    if (depth === 0 && (piece === ',' || piece === '>')) {
      parameters.push(current.trim());
      if (piece === '>') break;
      [current, isDefault] = ['', false];
      continue;
    }
    if ('<([{'.includes(piece)) depth++;
    if ('>)]}'.includes(piece)) depth--;
    isDefault ||= depth === 0 && piece === '=';
    if (!isDefault) current += piece;
  }
  return parameters.filter((parameter) => parameter !== '');
}

function withBound(parameter: string, trait: string): string {
  if (parameter.startsWith("'") || parameter.startsWith('const ')) return parameter;
  return parameter.includes(':') ? `${parameter} + ${trait}` : `${parameter}: ${trait}`;
}

function inAngleBrackets(items: readonly string[]): string {
  return items.length === 0 ? '' : `<${items.join(', ')}>`;
}
