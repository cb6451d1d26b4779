// Reads all that users rely on in an item's declaration into one normalized form, whatever the kind of item.
import type { Item } from '../../rustdoc-json/format.js';
import { innerOf } from '../model/attributes.js';
import { isAdt, itemKind, type Located } from '../model/definitions.js';
import { genericsOf } from '../model/items.js';
import { type Context, isLifetime, type Normalizer } from './normalize.js';
import { printTerm } from './print.js';
import type { Parameter, TermReader } from './read-terms.js';
import { stdNameOf, stdTerm, UNSTABLE_TRAITS } from './std-facts.js';
import {
  ELIDED,
  isBinding,
  isVariable,
  type Predicate,
  SELF,
  STATIC,
  subterms,
  type Term,
  term,
  UNIT,
} from './term.js';

export interface DeclaredParameter extends Parameter {
  readonly term: Term;
}

export interface Declaration {
  /** The parameters of the type or trait that holds the item. Users give them by position. */
  readonly inherited: readonly DeclaredParameter[];
  readonly parameters: readonly DeclaredParameter[];
  /** The ids of every parameter and lifetime, with those of the impl and those that have no name. */
  readonly variables: ReadonlySet<string>;
  /** What users must satisfy. The implicit `Sized` is spelt out. */
  readonly requirements: readonly Predicate[];
  /** What users may rely on: supertraits, and the bounds of an associated type. */
  readonly guarantees: readonly Predicate[];
  /** What holds because the enclosing type or trait says so. */
  readonly assumptions: readonly Predicate[];
  /** For an impl and its items: the type, then the trait if there is one. */
  readonly header: readonly Term[];
  readonly inputs: readonly Term[];
  /** What a function returns, or the type of a field, constant, static or alias. */
  readonly output?: Term;
}

/**
 * `container` is the type, trait or impl that holds the item. `prefix` goes before the ids of the parameters, to keep
 * those of the two sides apart.
 */
export function declare(
  normalizer: Normalizer,
  prefix: string,
  subject: Located,
  container?: Item,
): Declaration {
  return new DeclarationReader(normalizer, prefix, subject).read(container);
}

class DeclarationReader {
  private readonly reader: TermReader;
  private readonly names = new Map<string, Term>();
  private readonly variables = new Map<string, Term>();
  private readonly context: Context = { names: this.names, elided: () => STATIC };
  private requirements: Predicate[] = [];
  private header: Term[] = [];

  constructor(
    private readonly normalizer: Normalizer,
    private readonly prefix: string,
    private readonly subject: Located,
  ) {
    this.reader = normalizer.reader(subject.crate);
  }

  read(container: Item | undefined): Declaration {
    const { item } = this.subject;
    const outer = container ? this.enter(container) : [];
    const isInImpl = this.header.length > 0;
    const assumptions =
      container && !isInImpl ? [...this.requirements.splice(0), ...this.boundsOf(container)] : [];
    const parameters = this.enter(item);
    const { inputs, output } = this.signature(container !== undefined && !isInImpl);
    const isTrait = innerOf(item, 'trait') !== undefined;
    const isSupertrait = ({ subject }: Predicate): boolean => isTrait && subject === SELF;
    const guarantees = [...this.boundsOf(item), ...this.requirements.filter(isSupertrait)];
    const mentioned = this.requirements.length > 0 ? subterms(...this.header, ...inputs, output ?? UNIT) : [];
    const requirements = this.requirements.filter(
      (predicate) => !isSupertrait(predicate) && !isInferred(predicate, item, mentioned),
    );
    return {
      inherited: isInImpl ? [] : outer,
      parameters: innerOf(item, 'impl') ? [] : parameters,
      variables: new Set(this.variables.keys()),
      requirements,
      guarantees,
      assumptions,
      header: this.header,
      inputs,
      output,
    };
  }

  /** Brings the item's parameters and its `Self` into scope, and adds its bounds to the requirements. */
  private enter(item: Item): DeclaredParameter[] {
    const generics = genericsOf(item);
    const written = this.reader.parameters(generics);
    const declared = written.map((parameter) => {
      const variable = this.variable(isLifetime(parameter) ? 'lifetime' : 'param', parameter.name);
      this.names.set(parameter.name, variable);
      return { ...parameter, term: variable };
    });
    this.enterSelf(item, written);
    if (generics.params.length + generics.where_predicates.length === 0) return declared;
    const predicates = this.reader.predicates(generics).flatMap(({ subject, bound }) => {
      const context = { ...this.context, binder: new Map<string, Term>() };
      return this.atoms(this.normalizer.type(subject, context), [bound], context);
    });
    const types = declared.filter(({ kind }) => kind === 'type').map((parameter) => parameter.term);
    this.requirements = withSized(types, [...this.requirements, ...predicates]);
    const normalized = (type: Term | undefined): Term | undefined =>
      type && this.normalizer.type(type, this.context);
    return declared.map((each) => ({
      ...each,
      default: normalized(each.default),
      type: normalized(each.type),
    }));
  }

  private enterSelf(item: Item, parameters: readonly Parameter[]): void {
    const impl = innerOf(item, 'impl');
    if (impl) {
      const context = { ...this.context, elided: () => this.variable('lifetime', ELIDED.name) };
      const self = this.normalizer.type(this.reader.type(impl.for), context);
      this.names.set('Self', self);
      this.header = [self];
      if (impl.trait)
        this.header.push(this.normalizer.predicate(self, this.reader.path(impl.trait), context).bound);
    } else if (isAdt(itemKind(item))) {
      const args = parameters.map((each) => term(isLifetime(each) ? 'lifetime' : 'param', each.name));
      const path = { ...this.reader.path({ id: item.id, path: '', args: null }), args };
      this.names.set('Self', this.normalizer.type(path, this.context));
    } else if (!this.names.has('Self')) {
      this.names.set('Self', SELF);
    }
  }

  /** The bounds after the colon of a trait or an associated type, or after the `=` of a trait alias. */
  private boundsOf(item: Item): Predicate[] {
    const supertraits = innerOf(item, 'trait')?.bounds ?? innerOf(item, 'trait_alias')?.params;
    if (supertraits) return this.atoms(SELF, this.reader.bounds(supertraits), this.context);
    const associated = innerOf(item, 'assoc_type');
    if (!associated || this.header.length > 0) return [];
    const subject = term('param', `Self::${item.name ?? ''}`);
    return withSized([subject], this.atoms(subject, this.reader.bounds(associated.bounds), this.context));
  }

  private signature(isInTrait: boolean): Pick<Declaration, 'inputs' | 'output'> {
    const { item, crate } = this.subject;
    const callable = innerOf(item, 'function');
    if (!callable) {
      const typed = innerOf(item, 'constant') ?? innerOf(item, 'static') ?? innerOf(item, 'type_alias');
      const associated = innerOf(item, 'assoc_const') ?? innerOf(item, 'assoc_type');
      const type = (typed ?? associated)?.type ?? innerOf(item, 'struct_field');
      return { inputs: [], output: type && this.normalizer.type(this.reader.type(type), this.context) };
    }
    const seen: Term[] = [];
    const context: Context = {
      names: this.names,
      seen,
      elided: () => this.variable('lifetime', ELIDED.name),
      anonymous: (written) => {
        const parameter = this.variable('param', printTerm(written));
        const atoms = this.atoms(parameter, written.args, { ...context, seen: undefined });
        this.requirements.push(...withSized([parameter], atoms));
        return parameter;
      },
    };
    const inputs = callable.sig.inputs.map(([, type]) =>
      this.normalizer.type(this.reader.type(type), context),
    );
    const written = this.reader.type(callable.sig.output);
    let output = this.normalizer.type(written, { names: this.names, elided: () => seen[0] ?? STATIC });
    const isAsync = callable.header.is_async;
    if (isAsync) output = term('impl', '', [stdTerm('Future', [term('binding', 'Output', [output])])]);
    const capturesAll = isAsync || isInTrait || Number(crate.edition ?? 2021) >= 2024;
    const lifetimes = [...this.variables.values()].filter(isLifetime);
    return { inputs, output: withCaptures(output, capturesAll ? lifetimes : undefined) };
  }

  private atoms(subject: Term, bounds: readonly Term[], context: Context): Predicate[] {
    return bounds.flatMap((bound) => splitBound(this.normalizer.predicate(subject, bound, context)));
  }

  private variable(kind: 'param' | 'lifetime', name: string): Term {
    const variable = term(kind, name, [], `${this.prefix} ${this.variables.size}`);
    this.variables.set(variable.id, variable);
    return variable;
  }
}

/** Makes `I: Iterator<Item: Copy>` equal to `I: Iterator, I::Item: Copy`. */
export function splitBound({ subject, bound }: Predicate): Predicate[] {
  if (UNSTABLE_TRAITS.has(stdNameOf(bound))) return [];
  const constraints = bound.args.filter(({ kind }) => kind === 'constraint');
  if (constraints.length === 0) return [{ subject, bound }];
  const trait = { ...bound, args: [] };
  const nested = constraints.flatMap(({ name, args }) =>
    args.flatMap((inner) =>
      splitBound({ subject: term('projection', name, [subject, trait]), bound: inner }),
    ),
  );
  return [
    { subject, bound: { ...bound, args: bound.args.filter(({ kind }) => kind !== 'constraint') } },
    ...nested,
  ];
}

/** Replaces `?Sized` by nothing, and its absence by `Sized`. */
function withSized(types: readonly Term[], predicates: readonly Predicate[]): Predicate[] {
  const relaxed = new Set(
    predicates.filter(({ bound }) => bound.kind === 'maybe').map(({ subject }) => subject.id),
  );
  const sized = types.map((subject) => ({ subject, bound: stdTerm('Sized') }));
  return [...sized, ...predicates].filter(
    ({ subject, bound }) =>
      bound.kind !== 'maybe' && !(relaxed.has(subject.id) && stdNameOf(bound) === 'Sized'),
  );
}

/** rustc infers `T: 'a` from a field or an argument such as `&'a T`, so writing it changes nothing. */
function isInferred({ subject, bound }: Predicate, item: Item, mentioned: readonly Term[]): boolean {
  if (bound.kind !== 'lifetime' || bound === STATIC) return false;
  if (isAdt(itemKind(item))) return true;
  return mentioned.some(
    ({ args }) =>
      args.some(({ id }) => id === bound.id) &&
      subterms(...args).some((inner) => isVariable(inner) && inner.id === subject.id),
  );
}

/** Spells out the lifetimes that each `impl Trait` captures: all of `inScope`, or without it those that it names. */
function withCaptures(type: Term, inScope: readonly Term[] | undefined): Term {
  if (type.args.length === 0) return type;
  const args = type.args.map((arg) => withCaptures(arg, inScope));
  if (type.kind !== 'impl' || args.some(({ kind }) => kind === 'captures')) return { ...type, args };
  const named = subterms(...args.filter((arg) => !isBinding(arg))).filter(isLifetime);
  return { ...type, args: [...args, { ...term('captures', '', inScope ?? named), isDefault: true }] };
}
