// Finds the cfgs that a build script sets without running it. Many scripts only test the compiler's version.
import { itemsInBlock, lexFile, stringValue } from '../../frontend/syntax/index.js';
import { SourceFile } from '../../frontend/syntax/source-file.js';
import { asGroup, isPunct, isWord, type TokenTree } from '../../frontend/syntax/tokens.js';

/** The release of Rust whose rustdoc we follow. */
const RUST_MINOR = 95;
const SETS_CFG = /^cargo::?rustc-cfg=(\w+(?:="[^"{}]*")?)$/;
const HOLDS_MINOR_VERSION = /minor|compiler|rustc|version/i;

/** `undefined` means that only running the script could decide the condition. */
type ConditionValue = boolean | undefined;

/**
 * The cfgs that the script prints for certain on a current compiler: those in `main` that stand under no condition, or
 * under comparisons such as `if minor >= 40`. All others stay unset.
 */
export function certainCfgs(script: string): string[] {
  if (!script.includes('rustc-cfg=')) return [];
  const items = itemsInBlock(lexFile(new SourceFile('build.rs', script, 2021), []));
  const main = items.find(
    (item) => item.kind === 'fn' && item.name === 'main' && item.attrs.every(({ name }) => name !== 'cfg'),
  );
  const cfgs: string[] = [];
  if (main?.kind === 'fn' && main.body) follow(main.body.tokens, cfgs);
  return cfgs;
}

/** The names of the cfgs that the script prints only for older compilers, as under `if minor < 40`. */
export function obsoleteCfgs(script: string): string[] {
  const items = itemsInBlock(lexFile(new SourceFile('build.rs', script, 2021), []));
  const main = items.find((item) => item.kind === 'fn' && item.name === 'main');
  const block = (main?.kind === 'fn' && main.body?.tokens) || [];
  const names = block.flatMap((tree, at) => {
    if (!isWord(tree, 'if')) return [];
    const end = block.findIndex((later, index) => index > at && asGroup(later, '{'));
    if (evaluate(block.slice(at + 1, end)) !== false) return [];
    const body = asGroup(block[end], '{')?.tokens ?? [];
    const strings = body.map((token) => stringValue(asGroup(token, '(')?.tokens.slice(0, 1) ?? []) ?? '');
    return strings.flatMap((text) => SETS_CFG.exec(text)?.[1] ?? []);
  });
  const timesPrinted = (name: string): number => script.split(`rustc-cfg=${name}"`).length - 1;
  return names.filter((name) => names.filter((other) => other === name).length === timesPrinted(name));
}

/** Collects the cfgs that a block prints. Returns false once the script may have returned. */
function follow(block: readonly TokenTree[], cfgs: string[]): boolean {
  for (let at = 0; at < block.length; at++) {
    if (isWord(block[at], 'return')) return false;
    if (isWord(block[at], 'if')) {
      const { taken, undecided, end } = branches(block, at);
      if (undecided.some(mayReturn) || (taken && !follow(taken, cfgs))) return false;
      at = end;
    } else if (isWord(block[at], 'println') && startsStatement(block[at - 1])) {
      const cfg = SETS_CFG.exec(
        stringValue(asGroup(block[at + 2], '(')?.tokens.slice(0, 1) ?? []) ?? '',
      )?.[1];
      if (cfg !== undefined) cfgs.push(cfg);
    }
  }
  return true;
}

interface Branches {
  taken?: readonly TokenTree[];
  readonly undecided: (readonly TokenTree[])[];
  /** The index of the last block. */
  end: number;
}

/** Reads `if … {…} else if … {…} else {…}`. */
function branches(trees: readonly TokenTree[], start: number): Branches {
  const result: Branches = { undecided: [], end: start };
  // An attribute such as `#[cfg]` may remove the whole statement.
  let reached: ConditionValue = startsStatement(trees[start - 1]) ? true : undefined;
  for (let at = start; ; at = result.end + 2) {
    for (result.end = at; result.end < trees.length && !asGroup(trees[result.end], '{');) result.end++;
    const body = asGroup(trees[result.end], '{')?.tokens ?? [];
    const holds = isWord(trees[at], 'if') ? evaluate(trees.slice(at + 1, result.end)) : true;
    if (reached && holds) result.taken = body;
    else if (reached !== false && holds !== false) result.undecided.push(body);
    if (holds !== false && reached !== false) reached = holds ? false : undefined;
    if (!isWord(trees[result.end + 1], 'else')) return result;
  }
}

function evaluate(condition: readonly TokenTree[]): ConditionValue {
  for (const [operator, decisive] of [
    ['||', true],
    ['&&', false],
  ] as const) {
    const at = condition.findIndex((tree) => isPunct(tree, operator));
    if (at < 0) continue;
    const sides = [evaluate(condition.slice(0, at)), evaluate(condition.slice(at + 1))];
    if (sides.includes(decisive)) return decisive;
    return sides.includes(undefined) ? undefined : !decisive;
  }
  const [subject, operator, literal] = condition.slice(-3);
  const isPlainName = condition.slice(0, -2).every((tree) => tree.kind === 'ident' || isPunct(tree, '.'));
  if (
    !isPlainName ||
    !HOLDS_MINOR_VERSION.test(subject?.text ?? '') ||
    !/^\d{1,3}$/.test(literal?.text ?? '')
  )
    return undefined;
  const order = RUST_MINOR - Number(literal?.text);
  return new Map([
    ['>=', order >= 0],
    ['>', order > 0],
    ['<', order < 0],
    ['<=', order <= 0],
  ]).get(operator?.text ?? '');
}

function startsStatement(before: TokenTree | undefined): boolean {
  return before === undefined || isPunct(before, ';') || asGroup(before, '{') !== undefined;
}

function mayReturn(trees: readonly TokenTree[]): boolean {
  return trees.some((tree) => (tree.kind === 'group' ? mayReturn(tree.tokens) : isWord(tree, 'return')));
}
