// Matches a term that has variables against another, as a call or a use of an impl would.
import { stdNameOf } from './std-facts.js';
import { isBinding, isVariable, STATIC, type Substitution, type Term } from './term.js';

/** In these types, a longer lifetime can stand in for a shorter one. */
const COVARIANT = new Set(['Option', 'Result', 'Vec', 'Box', 'Cow', 'Rc', 'Arc']);

export class Matcher {
  /** True when the types fit only if lifetimes are ignored. */
  lifetimesDiffer = false;
  /** True when a result lives longer than it did. */
  lifetimesGrew = false;
  /** Each returned `impl Trait` of the target, with what stands in its place. Their bounds are still to be compared. */
  readonly opaqueTypes: { readonly pattern: Term; readonly target: Term }[] = [];

  constructor(
    private readonly variables: ReadonlySet<string>,
    readonly values: Substitution = new Map(),
  ) {}

  /** Binds the pattern's variables. `isResult` is true where users receive the value, and so accept a subtype. */
  match(pattern: Term, target: Term, isResult = false): boolean {
    // A change to a default or to an alias is reported at its declaration.
    if (pattern.isDefault && target.isDefault && pattern.kind !== 'lifetime' && !isVariable(pattern)) {
      this.matchAll(pattern.args, target.args, false);
      return true;
    }
    if (
      pattern.alias &&
      pattern.alias.id === target.alias?.id &&
      pattern.alias.args.length === target.alias.args.length
    ) {
      return this.matchAll(pattern.alias.args, target.alias.args, isResult);
    }
    if (isVariable(pattern) && this.variables.has(pattern.id)) return this.bind(pattern, target, isResult);
    if (target.kind === 'impl') {
      this.opaqueTypes.push({ pattern, target });
      return true;
    }
    if (pattern.kind !== target.kind) return false;
    if (pattern.kind === 'lifetime') return this.compareLifetimes(pattern, target, isResult);
    if (pattern.id !== target.id) return false;
    return this.matchAll(pattern.args, target.args, isResult && isCovariant(pattern));
  }

  matchAll(patterns: readonly Term[], targets: readonly Term[], isResult = false): boolean {
    if (patterns.length !== targets.length) return false;
    // Go on after a mismatch, so that the other variables are still bound.
    let fits = true;
    patterns.forEach((pattern, index) => {
      const target = targets[index];
      if (!target || !this.match(pattern, target, isResult)) fits = false;
    });
    return fits;
  }

  /** Whether the bound `target` says at least what `pattern` does. It may fix more associated types. */
  matchBound(pattern: Term, target: Term): boolean {
    if (pattern.kind !== 'path' || pattern.id !== target.id) return false;
    const wanted = new Set(pattern.args.filter(isBinding).map(({ id }) => id));
    return this.matchAll(
      pattern.args,
      target.args.filter((arg) => !isBinding(arg) || wanted.has(arg.id)),
    );
  }

  private bind(variable: Term, target: Term, isResult: boolean): boolean {
    if ((variable.kind === 'lifetime') !== (target.kind === 'lifetime')) return false;
    const value = this.values.get(variable.id);
    if (!value) {
      this.values.set(variable.id, target);
      return true;
    }
    const exact = new Matcher(new Set());
    const fits = exact.match(value, target, isResult) && exact.opaqueTypes.length === 0;
    this.lifetimesDiffer ||= exact.lifetimesDiffer;
    this.lifetimesGrew ||= exact.lifetimesGrew;
    return fits;
  }

  private compareLifetimes(pattern: Term, target: Term, isResult: boolean): true {
    if (pattern.id === target.id) return true;
    if (isResult && pattern.id === STATIC.id) this.lifetimesGrew = true;
    else this.lifetimesDiffer = true;
    return true;
  }
}

function isCovariant(type: Term): boolean {
  if (type.kind === 'path') return COVARIANT.has(stdNameOf(type));
  if (type.kind === 'reference') return type.id !== 'mut';
  return ['tuple', 'slice', 'array', 'dyn'].includes(type.kind);
}
