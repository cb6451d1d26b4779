// Rewrites terms so that two spellings of one type are equal: aliases, `Self`, defaults, elided lifetimes and order.
import { compareText } from '../../../platform/order.js';
import { innerOf } from '../model/attributes.js';
import { type Definition, isFromStd } from '../model/definitions.js';
import type { Identity } from '../model/identity.js';
import type { ApiCrate } from '../model/input.js';
import { genericsOf } from '../model/items.js';
import type { Surface } from '../model/surface.js';
import { type Parameter, TermReader } from './read-terms.js';
import { DEFAULT_ARGUMENTS, DEFAULTS_TO_SELF, expandStdAlias, stdNameOf } from './std-facts.js';
import { ELIDED, isBinding, type Predicate, STATIC, type Term, term } from './term.js';

/** What the names in a term mean where it stands. */
export interface Context {
  /** The parameters and lifetimes in scope, and `Self`, by name. */
  readonly names: ReadonlyMap<string, Term>;
  /** Gives the lifetime for `&T` or `'_`. */
  readonly elided: () => Term;
  /** Collects the lifetimes that were met, for the rules of elision. */
  readonly seen?: Term[];
  /** In a function's arguments, turns `impl Trait` into a parameter. */
  readonly anonymous?: (written: Term) => Term;
  /** The lifetimes of the enclosing `for<..>`, which are numbered as they are met. */
  readonly binder?: Map<string, Term>;
}

/** How a type's or trait's parameters differ between the sides, such that its arguments cannot be compared. */
interface Mismatch {
  readonly lifetimes: boolean;
  readonly others: boolean;
}

export class Normalizer {
  /** Aliases and defaults that are being expanded. Only invalid code has a cycle of them. */
  private readonly expanding = new Set<Definition>();
  /** Paths without arguments mean the same wherever they stand, and are most of those in a large crate. */
  private readonly plainPaths = new Map<Definition, Term>();
  private readonly parameterLists = new Map<Definition, readonly Parameter[]>();

  /** `successor` is the normalizer of the new side, where this is the old one. */
  constructor(
    readonly surface: Surface,
    private readonly otherSurface: Surface,
    private readonly identity: Identity,
    private readonly successor?: Normalizer,
  ) {}

  reader(crate: ApiCrate): TermReader {
    return new TermReader(this.surface.definitions, crate);
  }

  keyOf(definition: Definition): string {
    return this.identity.keyOf(definition);
  }

  type(written: Term, context: Context, objectLifetime = STATIC): Term {
    switch (written.kind) {
      case 'literal':
        return written;
      case 'param':
        return context.names.get(written.name) ?? term('literal', written.name);
      case 'lifetime':
        return this.lifetime(written, context);
      case 'path':
        return this.path(written, context);
      case 'reference': {
        const [region = ELIDED, ...referent] = written.args;
        const lifetime = this.lifetime(region, context);
        return { ...written, args: [lifetime, ...referent.map((arg) => this.type(arg, context, lifetime))] };
      }
      case 'function': {
        const { inputs, output } = this.higherRanked(
          written.args.slice(0, -1),
          written.args.slice(-1),
          context,
        );
        return { ...written, args: [...inputs, ...output] };
      }
      case 'dyn': {
        const bounds = this.bounds(written.args, context);
        if (!bounds.some(({ kind }) => kind === 'lifetime'))
          bounds.push({ ...objectLifetime, isDefault: true });
        return { ...written, args: bounds };
      }
      case 'impl':
        return context.anonymous?.(written) ?? { ...written, args: this.bounds(written.args, context) };
      case 'projection': {
        // `T::Name` does not spell out the trait's arguments, so they are left out of `<T as Trait<U>>::Name` too.
        const args = written.args.map((arg, index) =>
          index === 1 ? this.identified(arg, []) : this.type(arg, context),
        );
        return { ...written, args };
      }
      default:
        return { ...written, args: written.args.map((arg) => this.type(arg, context)) };
    }
  }

  /** `subject` is already normalized. It is the default of parameters such as the `Rhs` of `PartialEq`. */
  predicate(subject: Term, written: Term, context: Context): Predicate {
    const inner = { ...context, binder: context.binder ?? new Map<string, Term>() };
    const bound = written.kind === 'path' ? this.path(written, inner, subject) : this.type(written, inner);
    return { subject, bound };
  }

  parametersOf(definition: Definition): readonly Parameter[] {
    let parameters = this.parameterLists.get(definition);
    if (!parameters) {
      const { local } = definition;
      parameters = local ? this.reader(local.crate).parameters(genericsOf(local.item)) : [];
      this.parameterLists.set(definition, parameters);
    }
    return parameters;
  }

  private bounds(written: readonly Term[], context: Context): Term[] {
    const rank = ({ kind }: Term): number => Number(kind !== 'path');
    return written
      .map((bound) => this.type(bound, { ...context, binder: context.binder ?? new Map<string, Term>() }))
      .sort((a, b) => rank(a) - rank(b) || compareText(a.name, b.name) || compareText(a.id, b.id));
  }

  private lifetime(written: Term, context: Context): Term {
    let lifetime = written.name === STATIC.name ? STATIC : context.names.get(written.name);
    if (written.name === ELIDED.name) lifetime = context.elided();
    lifetime ??= boundLifetime(context.binder ?? new Map<string, Term>(), written.name);
    context.seen?.push(lifetime);
    return lifetime;
  }

  /** The signature of `fn(..)` or `Fn(..)`, whose elided lifetimes are its own. */
  private higherRanked(
    inputs: readonly Term[],
    output: readonly Term[],
    outer: Context,
  ): Record<'inputs' | 'output', Term[]> {
    const binder = new Map(outer.binder);
    const seen: Term[] = [];
    const context = { names: outer.names, binder, seen, elided: () => boundLifetime(binder, ELIDED.name) };
    return {
      inputs: inputs.map((input) => this.type(input, context)),
      output: output.map((type) => this.type(type, { ...context, elided: () => seen[0] ?? STATIC })),
    };
  }

  private path(written: Term, context: Context, self?: Term): Term {
    const { definition } = written;
    if (!definition) return written;
    if (written.isParenthesized) {
      const { inputs, output } = this.higherRanked(written.args.slice(0, 1), written.args.slice(1), context);
      return this.identified(written, [...inputs, ...output]);
    }
    const isPlain = written.args.length === 0 && !self && this.parametersOf(definition).length === 0;
    let path = isPlain ? this.plainPaths.get(definition) : undefined;
    path ??= this.withArgs(written, definition, context, self);
    if (isPlain) this.plainPaths.set(definition, path);
    return path;
  }

  private withArgs(written: Term, definition: Definition, context: Context, self: Term | undefined): Term {
    const parameters = this.parametersOf(definition);
    const given = written.args.filter((arg) => !isBinding(arg));
    const hiddenLifetimes = given.some(isLifetime) ? [] : parameters.filter(isLifetime).map(() => ELIDED);
    let args = [...hiddenLifetimes, ...given].map((arg) => this.type(arg, context));
    args = isFromStd(definition)
      ? withStdDefaults(written, args, self)
      : this.withDefaults(definition, args, self);
    if (definition.kind === 'type alias') return this.expandAlias(this.identified(written, args), definition);
    const bindings = written.args.filter(isBinding).map((binding) => this.type(binding, context));
    bindings.sort((a, b) => compareText(a.name, b.name));
    const comparable = this.comparableArgs(definition, args, self);
    const path = this.identified(written, [...comparable, ...bindings]);
    return comparable.length < args.length ? { ...path, shownArgs: [...args, ...bindings] } : path;
  }

  private identified(written: Term, args: readonly Term[]): Term {
    const { definition } = written;
    if (!definition) return written;
    return {
      ...written,
      id: this.identity.keyOf(definition),
      importPath: this.surface.importPathOf(definition),
      args,
    };
  }

  private withDefaults(definition: Definition, given: Term[], self: Term | undefined): Term[] {
    const parameters = this.parametersOf(definition);
    if (given.length >= parameters.length || this.expanding.has(definition)) return given;
    this.expanding.add(definition);
    const args = [...given];
    for (const parameter of parameters.slice(given.length)) {
      if (!parameter.default) break;
      const context = bodyContext(parameters, args, self);
      args.push({ ...this.type(parameter.default, context), isDefault: true });
    }
    this.expanding.delete(definition);
    return args;
  }

  private expandAlias(alias: Term, definition: Definition): Term {
    const { local } = definition;
    const target = local && innerOf(local.item, 'type_alias')?.type;
    if (!local || !target || this.expanding.has(definition)) {
      const expanded = expandStdAlias(alias);
      return expanded ? { ...expanded, alias } : alias;
    }
    this.expanding.add(definition);
    const context = bodyContext(this.parametersOf(definition), alias.args);
    const expanded = this.type(this.reader(local.crate).type(target), context);
    this.expanding.delete(definition);
    return this.surface.isExported(definition) ? { ...expanded, alias } : expanded;
  }

  /**
   * A change to a type's parameters is reported at the type, and must not show again wherever the type is used. So the
   * old side gains the defaults of new parameters, and both sides lose the arguments that no longer line up.
   */
  private comparableArgs(definition: Definition, args: Term[], self: Term | undefined): Term[] {
    const other = this.identity.counterpart(definition);
    if (!definition.local || !other?.local || other.kind === 'type alias') return args;
    const own = this.parametersOf(definition);
    if (own.length === 0 && genericsOf(other.local.item).params.length === 0) return args;
    const others = new TermReader(this.otherSurface.definitions, other.local.crate).parameters(
      genericsOf(other.local.item),
    );
    const mismatch = this.successor ? mismatchOf(own, others) : mismatchOf(others, own);
    const lifetimes = mismatch.lifetimes ? [] : args.filter(isLifetime);
    if (mismatch.others) return lifetimes;
    const rest = args.filter((arg) => !isLifetime(arg));
    if (!this.successor) return [...lifetimes, ...rest];
    const newLifetimes = mismatch.lifetimes ? others.filter(isLifetime).map(() => STATIC) : lifetimes;
    const padded = this.successor.withDefaults(other, [...newLifetimes, ...rest], self);
    return [...lifetimes, ...padded.slice(newLifetimes.length)];
  }
}

/** Whether arguments that were written for the `before` parameters still fit the `after` ones. */
export function mismatchOf(before: readonly Parameter[], after: readonly Parameter[]): Mismatch {
  const old = before.filter((parameter) => !isLifetime(parameter));
  const current = after.filter((parameter) => !isLifetime(parameter));
  return {
    lifetimes: before.length - old.length !== after.length - current.length,
    others:
      old.some(({ kind }, index) => kind !== current[index]?.kind) ||
      current.slice(old.length).some((parameter) => !parameter.default),
  };
}

export function isLifetime({ kind }: Term | Parameter): boolean {
  return kind === 'lifetime';
}

function bodyContext(parameters: readonly Parameter[], args: readonly Term[], self?: Term): Context {
  const names = new Map<string, Term>(self && [['Self', self]]);
  parameters.forEach(({ name }, index) => {
    const arg = args[index];
    if (arg) names.set(name, { ...arg, isDefault: false });
  });
  return { names, elided: () => STATIC };
}

function withStdDefaults(written: Term, args: Term[], self: Term | undefined): Term[] {
  if (self && args.length === 0 && DEFAULTS_TO_SELF.test(written.name)) return [{ ...self, isDefault: true }];
  const isDefault = (arg: Term, index: number): boolean => index > 0 && DEFAULT_ARGUMENTS.has(stdNameOf(arg));
  const isCollection = /^std::(vec|boxed|collections|rc|sync)::/.test(
    written.definition?.path.join('::') ?? '',
  );
  return isCollection ? args.filter((arg, index) => !isDefault(arg, index)) : args;
}

function boundLifetime(binder: Map<string, Term>, name: string): Term {
  const known = binder.get(name);
  if (known) return known;
  const lifetime = term('lifetime', name, [], `for ${binder.size}`);
  binder.set(name === ELIDED.name ? lifetime.id : name, lifetime);
  return lifetime;
}
