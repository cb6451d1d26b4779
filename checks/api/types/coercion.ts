// Decides whether an argument of a parameter's old type still compiles, because rustc coerces it to the new one.
import { printTerm } from './print.js';
import type { TypeChange } from './signature-diff.js';
import { stdNameOf } from './std-facts.js';
import { shapeKey, type Term } from './term.js';

const DEREF_TARGETS: Readonly<Record<string, string | undefined>> = {
  String: 'str',
  PathBuf: 'Path',
  OsString: 'OsStr',
  CString: 'CStr',
};

/** Such as `&mut T` to `&T`, `*mut T` to `*const T`, and `&Vec<T>` to `&[T]`. */
export function coerces({ before, after }: TypeChange): boolean {
  if (before.kind !== after.kind || (before.kind !== 'reference' && before.kind !== 'pointer')) return false;
  const [old, current] = [before.args.at(-1), after.args.at(-1)];
  const [wasMutable, isMutable] = [before.id.endsWith('mut'), after.id.endsWith('mut')];
  if (!old || !current || (isMutable && !wasMutable)) return false;
  if (before.kind === 'reference' && derefsTo(old, current)) return true;
  return wasMutable !== isMutable && isWrittenAlike(old, current);
}

function derefsTo(owner: Term, target: Term): boolean {
  const name = stdNameOf(owner);
  const [held] = owner.args;
  if (!held) return DEREF_TARGETS[name] === (target.kind === 'literal' ? target.id : stdNameOf(target));
  if (['Box', 'Rc', 'Arc'].includes(name)) return isWrittenAlike(held, target);
  const [element] = target.kind === 'slice' ? target.args : [];
  return (name === 'Vec' || owner.kind === 'array') && element !== undefined && isWrittenAlike(held, element);
}

/** The two sides have different ids for their generic parameters, so those go by name here. */
function isWrittenAlike(a: Term, b: Term): boolean {
  return shapeKey([a]) === shapeKey([b]) && printTerm(a) === printTerm(b);
}
