// The solver's form of types and goals: a name applied to arguments, interned so that equal terms are one object.

export type TermKind =
  /** Named by an item's id, a primitive's name, or `&`, `&mut`, `*const`, `*mut`, `slice`, `array`, `tuple`, `fn`, `dyn`. */
  | 'type'
  /** A type or const parameter, which equals only itself. */
  | 'param'
  /** A placeholder that unification fills in. */
  | 'var'
  | 'lifetime'
  | 'const'
  /** An unresolved type. It unifies with every type, and goals on it are ambiguous. */
  | 'unknown'
  /** `Self: Trait<…>`, named by the trait's id. The first argument is `Self`. */
  | 'trait'
  /** An associated type, by name. The arguments are a `trait` term and then its own. */
  | 'projection'
  /** A projection that cannot be simplified, as on a parameter. */
  | 'rigid'
  /** A projection and its value. */
  | 'equals'
  /** Two lifetimes, the longer first. */
  | 'outlives';

export const HAS_VAR = 1;
export const HAS_PROJECTION = 2;
/** Mentions a parameter or a named lifetime, and so means something only within one item. */
export const HAS_PARAM = 4;
export const HAS_UNKNOWN = 8;

export class Term {
  /** This term without its arguments. */
  readonly head: Term;
  private applied: Map<Term, Term> | undefined;

  constructor(
    readonly kind: TermKind,
    readonly name: string,
    readonly flags: number,
    readonly args: readonly Term[] = [],
    /** The number of nodes, were it written out as a tree. */
    readonly size = 1,
    head?: Term,
  ) {
    this.head = head ?? this;
  }

  /** The first argument: a goal's self type, a projection's trait, what a reference points to. */
  get first(): Term {
    return this.args[0] ?? this;
  }

  get last(): Term {
    return this.args.at(-1) ?? this;
  }

  withArgs(args: readonly Term[]): Term {
    let term = this.head;
    for (const arg of args) term = term.append(arg);
    return term;
  }

  /** Rebuilds from the leaves up, skipping the parts that have none of `flags`. */
  rewrite(flags: number, replace: (term: Term) => Term): Term {
    if ((this.flags & flags) === 0) return this;
    let term = this.head;
    for (const arg of this.args) term = term.append(arg.rewrite(flags, replace));
    return replace(term);
  }

  private append(arg: Term): Term {
    let term = this.applied?.get(arg);
    if (!term) {
      term = new Term(
        this.kind,
        this.name,
        this.flags | arg.flags,
        [...this.args, arg],
        this.size + arg.size,
        this.head,
      );
      (this.applied ??= new Map()).set(arg, term);
    }
    return term;
  }
}

const OWN_FLAGS: Partial<Record<TermKind, number>> = {
  var: HAS_VAR,
  projection: HAS_PROJECTION,
  param: HAS_PARAM,
  unknown: HAS_UNKNOWN,
};

const SERIES_OFFSETS = { impl: 0, goal: 1, fresh: 2 } as const;

export class Terms {
  private readonly heads = new Map<TermKind, Map<string, Term>>();
  private readonly variables: Term[] = [];
  readonly unknown = this.make('unknown', '');
  readonly elided = this.make('lifetime', "'_");

  make(kind: TermKind, name: string, args: readonly Term[] = []): Term {
    let named = this.heads.get(kind);
    if (!named) this.heads.set(kind, (named = new Map<string, Term>()));
    let head = named.get(name);
    if (!head) {
      const isLocalLifetime = kind === 'lifetime' && name !== "'static" && name !== "'_";
      named.set(name, (head = new Term(kind, name, isLocalLifetime ? HAS_PARAM : (OWN_FLAGS[kind] ?? 0))));
    }
    return head.withArgs(args);
  }

  /** Variables come from three disjoint series: an impl's parameters, a canonical goal's variables, and fresh ones. */
  variable(series: keyof typeof SERIES_OFFSETS, index: number): Term {
    const slot = index * 3 + SERIES_OFFSETS[series];
    return (this.variables[slot] ??= this.make('var', String(slot)));
  }

  equals(projection: Term, value: Term): Term {
    return this.make('equals', '', [projection, value]);
  }

  /** Marks every projection as rigid, so that it is not normalized. */
  rigid(term: Term): Term {
    return term.rewrite(HAS_PROJECTION, (part) =>
      part.kind === 'projection' ? this.make('rigid', part.name, part.args) : part,
    );
  }
}

/** Whether a type is a parameter, or an associated type of one. */
export function isParamOrProjection(type: Term): boolean {
  return type.kind === 'rigid' || type.kind === 'projection'
    ? isParamOrProjection(type.first.first)
    : type.kind === 'param';
}
