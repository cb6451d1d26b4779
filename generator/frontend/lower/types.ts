// Turns the syntax of types, bounds and generics into the model's, with every path resolved.
import { constText, isLiteralExpr } from '../expand/index.js';
import { kindOf, nameOf, type ItemId } from '../../model/ids.js';
import {
  isSelfType,
  NAMED_PRIMITIVES,
  NO_GENERICS,
  SELF_TYPE,
  type Bound,
  type ConstArg,
  type Constraint,
  type GenericArg,
  type GenericArgs,
  type GenericParam,
  type Generics,
  type Path,
  type Predicate,
  type Signature,
  type TraitBound,
  type Type,
} from '../../model/types.js';
import { attributeEntries } from '../resolve/attribute-queries.js';
import { pathText, type Definition, type Origin, type Resolution } from '../resolve/tree.js';
import type * as ast from '../syntax/ast.js';
import { printTokens } from '../syntax/index.js';
import { asGroup, type TokenTree } from '../syntax/tokens.js';
import { findDeclaringTrait } from './associated-types.js';
import type { LoweringContext } from './context.js';
import { ruleSourceOf, sourceOf } from './expression-source.js';
import { mergeBounds } from '../../model/where-clauses.js';
import { privateImportPath, unresolvedPath, writtenPath } from './written-paths.js';

const ELIDED: GenericArg = { kind: 'lifetime', name: "'_" };

/** Lowers the types of one item, whose generic parameters are in scope. */
export class TypeLowering {
  constructor(
    readonly context: LoweringContext,
    readonly origin: Origin,
    /** The item's own first, then those of its impl or trait. */
    readonly genericsInScope: readonly ast.Generics[],
    /** The impl or trait that gives `Self` its meaning. */
    readonly owner?: Definition,
    /** rustdoc looks through renaming imports in the types of a module's items, and not in their members. */
    private readonly isMember = false,
    private readonly keepsConstSource = false,
  ) {}

  /** For an impl's trait, self type and associated types, in which rustc leaves constants as they are written. */
  forImplHeader(): TypeLowering {
    const { context, origin, genericsInScope, owner } = this;
    if (!context.tree.documented || context.tree.jsonOutput) return this;
    return new TypeLowering(context, origin, genericsInScope, owner, this.isMember, true);
  }

  /** For another item of this crate. */
  within(definition: Definition, generics: ast.Generics): TypeLowering {
    return new TypeLowering(this.context, definition, [generics], definition);
  }

  /** For a member, which adds parameters of its own. */
  nested(origin: Origin, generics?: ast.Generics): TypeLowering {
    const inScope = generics ? [generics, ...this.genericsInScope] : this.genericsInScope;
    return new TypeLowering(
      this.context,
      origin,
      inScope,
      this.owner,
      this.isMember || generics !== undefined,
    );
  }

  type(type: ast.Type): Type {
    switch (type.kind) {
      case 'path':
        return this.pathType(type.path);
      case 'qualified':
        return this.project(this.type(type.self), type.segments, type.trait && this.trait(type.trait));
      case 'reference':
        return {
          kind: 'reference',
          lifetime: type.lifetime === "'_" ? undefined : type.lifetime,
          mutable: type.mutable,
          to: this.type(type.inner),
        };
      case 'pointer':
        return { kind: 'pointer', mutable: type.mutable, to: this.type(type.inner) };
      case 'slice':
        return { kind: 'slice', element: this.type(type.inner) };
      case 'array':
        return {
          kind: 'array',
          element: this.type(type.inner),
          length: this.arrayLength(type.length),
          ...this.constSource(type.length),
        };
      case 'tuple':
        return { kind: 'tuple', elements: type.elements.map((element) => this.type(element)) };
      case 'fn':
        return this.functionPointer(type.binder, type.signature);
      case 'dyn':
        return this.traitObject(this.bounds(type.bounds));
      case 'impl':
        return { kind: 'impl', bounds: this.bounds(type.bounds) };
      case 'unsafe-binder':
        return { kind: 'unsafe-binder', binder: this.params(type.binder), inner: this.type(type.inner) };
      case 'pattern':
        return { kind: 'pattern', base: this.type(type.inner), pattern: printTokens(type.pattern.tokens) };
      case 'macro':
        return this.macroType(type.call);
      case 'never':
        return { kind: 'primitive', name: 'never' };
      case 'infer':
        return { kind: 'infer' };
    }
  }

  trait(path: ast.Path): Path {
    const resolution = this.context.tree.resolver.resolveWhole(path, 'type', this.origin);
    const lowered = this.path(path.segments.at(-1), resolution);
    if (!this.context.tree.jsonOutput) return lowered;
    return {
      ...lowered,
      written: writtenPath(path),
      importPath: resolution ? undefined : unresolvedPath(path, this.origin),
    };
  }

  bounds(bounds: readonly ast.Bound[]): Bound[] {
    return bounds
      .filter((bound) => !isConstDestruct(bound))
      .map((bound) => {
        if (bound.kind === 'trait') return this.traitBound(bound);
        return bound.kind === 'use'
          ? { kind: 'use', captures: bound.args }
          : { kind: 'lifetime', name: bound.name };
      });
  }

  generics({ params, where }: ast.Generics): Generics {
    if (params.length === 0 && where.length === 0) return NO_GENERICS;
    const predicates = this.context.tree
      .configured(where)
      .filter(hasDisplayedBounds)
      .map((predicate) => this.predicate(predicate));
    return mergeBounds({ params: this.params(params), predicates });
  }

  signature({ params, output, variadic }: ast.Signature): Signature {
    const inputs = this.context.tree
      .configured(params)
      .map(({ name, type }) => ({ name, type: this.type(type) }));
    const returned = output && this.type(output);
    const isUnit = returned?.kind === 'tuple' && returned.elements.length === 0;
    return { inputs, output: isUnit ? undefined : returned, variadic: variadic || undefined };
  }

  parameter(name: string): ast.GenericParam | undefined {
    for (let depth = 0, scope; (scope = this.genericsInScope[depth]); depth++) {
      for (let at = 0, param; (param = scope.params[at]); at++) if (param.name === name) return param;
    }
    return undefined;
  }

  private pathType(path: ast.Path): Type {
    const { segments } = path;
    const first = path.global || path.dollarCrate !== undefined ? '' : (segments[0]?.name ?? '');
    if (first === 'Self' || this.parameter(first)?.kind === 'type') {
      const parameter: Type = first === 'Self' ? SELF_TYPE : { kind: 'generic', name: first };
      return segments.length === 1 ? parameter : this.project(parameter, segments.slice(1));
    }
    const found = this.context.tree.resolver.resolvePath(path, 'type', this.origin);
    const kind = found && kindOf(found.resolution.id);
    // `use std::u8` brings in a module, which does not hide the type.
    if ((!found || kind === 'mod') && segments.length === 1 && NAMED_PRIMITIVES.has(first)) {
      return { kind: 'primitive', name: first };
    }
    if (!found) return { kind: 'path', ...this.unresolved(path) };
    const end = segments.length - found.rest;
    const segment = segments[end - 1];
    // rustdoc looks through imports for the name of a type, unless it is a bare name in a member.
    const { documentHidden } = this.context.tree.source;
    const name =
      segment && (end > 1 || !this.isMember)
        ? shownName(segment.name, found.resolution, documentHidden)
        : undefined;
    let named = this.path(segment, found.resolution, name);
    if (this.context.tree.jsonOutput) {
      const prefix = { ...path, segments: segments.slice(0, end) };
      const importPath = privateImportPath(prefix, found.resolution, this.origin, this.isMember);
      named = { ...named, written: writtenPath(prefix), importPath };
    }
    const base = typeNamedBy(named, found.resolution.id);
    return found.rest === 0 ? base : this.project(base, segments.slice(end));
  }

  private unresolved(path: ast.Path): Path {
    const lowered = this.path(path.segments.at(-1), undefined);
    if (!this.context.tree.jsonOutput) return lowered;
    return { ...lowered, written: writtenPath(path), importPath: unresolvedPath(path, this.origin) };
  }

  private project(base: Type, segments: readonly ast.PathSegment[], written?: Path): Type {
    return segments.reduce<Type>((self, { name, args }, index) => {
      const explicit = index === 0 ? written : undefined;
      const trait = explicit ?? findDeclaringTrait(self, name, this);
      // In a trait's own header, rustdoc leaves that trait out of a qualified path.
      const isOwn = !this.isMember && explicit?.id === this.owner?.id && !this.context.tree.jsonOutput;
      const shorthand = !explicit || (isOwn && isSelfType(self));
      return { kind: 'projection', self, trait, name, args: args && this.args(args), shorthand };
    }, base);
  }

  private path(
    segment: ast.PathSegment | undefined,
    resolution: Resolution | undefined,
    name = segment?.name ?? '_',
  ): Path {
    const args = segment?.args && this.args(segment.args);
    if (!resolution) return { name, args };
    return {
      id: resolution.id,
      name,
      args: this.withElidedLifetimes(resolution.id, args),
    };
  }

  /** `Formatter` is shown as `Formatter<'_>`. */
  private withElidedLifetimes(id: ItemId, args: GenericArgs | undefined): GenericArgs | undefined {
    if (args && (args.kind !== 'angle' || args.args[0]?.kind === 'lifetime')) return args;
    const count = this.context.lifetimeCount(id);
    if (count === 0) return args;
    const elided = new Array<GenericArg>(count).fill(ELIDED);
    return { kind: 'angle', args: [...elided, ...(args?.args ?? [])], constraints: args?.constraints ?? [] };
  }

  private args(args: ast.GenericArgs): GenericArgs | undefined {
    if (args.kind === 'return-type') return args;
    if (args.kind === 'paren') {
      const inputs = args.inputs.map((input) => this.type(input));
      const output =
        args.output?.kind === 'tuple' && args.output.elements.length === 0 ? undefined : args.output;
      return { kind: 'parenthesized', inputs, output: output && this.type(output) };
    }
    if (args.args.length === 0 && args.constraints.length === 0) return undefined;
    return {
      kind: 'angle',
      args: args.args.map((arg) =>
        arg.kind === 'lifetime' ? { kind: 'lifetime', name: arg.name } : this.term(arg),
      ),
      constraints: args.constraints.map((constraint) => this.constraint(constraint)),
    };
  }

  private term(arg: ast.GenericArg): Type | ConstArg {
    if (arg.kind === 'const')
      return {
        kind: 'const',
        text: constText(arg.value, 'argument'),
        value: this.context.constants.evaluateArgument(arg.value, this),
        ...this.constSource(arg.value),
      };
    if (arg.kind === 'lifetime') return { kind: 'infer' };
    if (arg.type.kind !== 'path' || !this.namesConstant(arg.type.path)) return this.type(arg.type);
    const { path } = arg.type;
    return {
      kind: 'const',
      text: pathText(path),
      value: this.context.constants.evaluatePath(path, this),
      ...(this.keepsConstSource && { source: pathText(path) }),
    };
  }

  private constSource(expr: ast.Expr): { source: string } | undefined {
    if (!this.keepsConstSource) return undefined;
    const block = expr.tokens.length === 1 ? asGroup(expr.tokens[0], '{') : undefined;
    const inner = block ? { tokens: block.tokens, span: block } : expr;
    const isEvaluated = isLiteralExpr(inner) || this.mentionsParameter(expr.tokens);
    return isEvaluated ? undefined : { source: ruleSourceOf(expr) };
  }

  /** The parser cannot tell `Foo<N>` with a constant from `Foo<T>` with a type. */
  private namesConstant(path: ast.Path): boolean {
    const [only, second] = path.segments;
    if (!only || second || only.name === 'Self') return false;
    const parameter = this.parameter(only.name);
    if (parameter) return parameter.kind === 'const';
    const { resolver } = this.context.tree;
    return (
      !resolver.resolveWhole(path, 'type', this.origin) && !!resolver.resolveWhole(path, 'value', this.origin)
    );
  }

  private constraint(constraint: ast.Constraint): Constraint {
    const base = { name: constraint.name, args: constraint.args && this.args(constraint.args) };
    if (constraint.kind === 'bounds') return { ...base, bounds: this.bounds(constraint.bounds) };
    return { ...base, equals: this.term(constraint.value) };
  }

  private traitBound({ path, binder, polarity, constness }: ast.TraitBound): TraitBound {
    const sign = polarity && (polarity === 'maybe' ? '?' : '!');
    const modifier = sign ?? (constness && (constness === 'always' ? 'const' : '[const]'));
    return {
      kind: 'trait',
      trait: this.trait(path),
      binder: binder.length > 0 ? this.params(binder) : undefined,
      modifier,
    };
  }

  private traitObject(bounds: readonly Bound[]): Type {
    const lifetime = bounds.find((bound) => bound.kind === 'lifetime')?.name;
    return {
      kind: 'dyn',
      traits: bounds.filter((bound) => bound.kind === 'trait'),
      lifetime,
    };
  }

  private functionPointer(binder: ast.GenericParam[], syntax: ast.Signature): Type {
    const signature = this.signature(syntax);
    // Either every parameter is shown with a name, or none is.
    const named = signature.inputs.some(({ name }) => name !== '' && name !== '_');
    const inputs = signature.inputs.map(({ name, type }) => ({ name: named ? name || '_' : '', type }));
    return {
      kind: 'function',
      binder: this.params(binder),
      unsafe: syntax.safety === 'unsafe',
      abi: syntax.abi === 'Rust' ? undefined : syntax.abi,
      signature: { ...signature, inputs },
    };
  }

  private params(params: ast.GenericParam[]): GenericParam[] {
    return this.context.tree.configured(params).map((param): GenericParam => {
      const { name } = param;
      if (param.kind === 'lifetime') return { kind: 'lifetime', name, outlives: param.bounds };
      if (param.kind === 'const') {
        return {
          kind: 'const',
          name,
          type: this.type(param.type),
          default: param.default && sourceOf(param.default),
        };
      }
      return {
        kind: 'type',
        name,
        bounds: this.bounds(param.bounds),
        default: param.default && this.type(param.default),
      };
    });
  }

  private predicate(predicate: ast.WherePredicate): Predicate {
    switch (predicate.kind) {
      case 'bound': {
        const binder = predicate.binder.length > 0 ? this.params(predicate.binder) : undefined;
        return {
          kind: 'bound',
          binder,
          type: this.type(predicate.type),
          bounds: this.bounds(predicate.bounds),
        };
      }
      case 'lifetime':
        return { kind: 'outlives', lifetime: predicate.name, outlives: predicate.bounds };
      case 'equals':
        return { kind: 'equals', left: this.type(predicate.left), right: this.type(predicate.right) };
    }
  }

  private arrayLength(length: ast.Expr): string {
    const evaluated = this.context.constants.evaluateLength(length, this);
    return (
      evaluated ?? (this.mentionsParameter(length.tokens) ? constText(length, 'argument') : sourceOf(length))
    );
  }

  /** Whether an expression has no single value. `Self` is a parameter in a trait, and in an impl that has any. */
  dependsOnParameter(trees: readonly TokenTree[]): boolean {
    const isGeneric = this.genericsInScope.some(({ params }) =>
      params.some(({ kind }) => kind !== 'lifetime'),
    );
    return (isGeneric || this.owner?.kind === 'trait') && this.mentionsParameter(trees);
  }

  private mentionsParameter(trees: readonly TokenTree[]): boolean {
    return trees.some((tree) =>
      tree.kind === 'group'
        ? this.mentionsParameter(tree.tokens)
        : tree.text === 'Self' || !!this.parameter(tree.text),
    );
  }

  private macroType(call: ast.MacroCall): Type {
    const expansion = this.context.tree.macros.expandType(call, this.origin);
    if (!expansion) return { kind: 'path', name: `${pathText(call.path)}!(…)` };
    return this.nested(expansion.origin).type(expansion.type);
  }
}

/** A private or hidden `use … as` is looked through, so that readers see a name that they can use. */
function shownName(written: string, { import: entry, source }: Resolution, documentHidden = false): string {
  if (!entry || !source || entry.kind === 'crate') return written;
  if (entry.kind === 'glob') return shownName(written, source, documentHidden);
  const isHidden = (): boolean => attributeEntries(entry.attrs, 'doc').some(({ name }) => name === 'hidden');
  if (entry.visibility === 'public' && (documentHidden || !isHidden())) return written;
  return shownName(entry.source.segments.at(-1)?.name ?? written, source, documentHidden);
}

/** A trait in the place of a type is a trait object without `dyn`, as edition 2015 allows. */
function typeNamedBy(path: Path, id: ItemId): Type {
  const kind = kindOf(id);
  if (kind === 'primitive') return { kind, name: nameOf(id) };
  if (kind === 'trait' || kind === 'traitalias')
    return { kind: 'dyn', traits: [{ kind: 'trait', trait: path }] };
  const { name, args, written } = path;
  return written === undefined ? { kind: 'path', id, name, args } : { kind: 'path', ...path };
}

/** Every type has a destructor outside const contexts, so rustdoc does not show this bound. */
function isConstDestruct(bound: ast.Bound): boolean {
  return (
    bound.kind === 'trait' && bound.constness !== undefined && bound.path.segments.at(-1)?.name === 'Destruct'
  );
}

function hasDisplayedBounds(predicate: ast.WherePredicate): boolean {
  return (
    predicate.kind !== 'bound' || predicate.bounds.length === 0 || !predicate.bounds.every(isConstDestruct)
  );
}
