// Finds the calls in one function. It follows types only where they are evident: declared, constructed or returned.
import { crateOf, isStandardCrate, kindOf, nameOf, ownerOf, type ItemId } from '../../model/ids.js';
import type { Type } from '../../model/types.js';
import type { World } from '../../model/world.js';
import type * as ast from '../syntax/ast.js';
import { armsIn, elementsIn, fieldsIn, type Statement, statementsIn } from '../syntax/bodies.js';
import { attempt } from '../syntax/cursor.js';
import type { Expression, ExpressionOf } from '../syntax/expressions.js';
import { namesIn, type Pattern, patternOf } from '../syntax/pattern-trees.js';
import type { Span } from '../syntax/source-file.js';
import type { Group } from '../syntax/tokens.js';
import type { BlockScope } from './block-scope.js';
import { associatedFunction, type Callee, calleeOf, fieldType, unwrapped } from './callees.js';

export type OnCall = (target: ItemId, name: Span, args: Span) => void;

/** The macros of std whose arguments are expressions. */
const EXPRESSION_MACROS =
  /^(e?print(ln)?|write(ln)?|format(_args)?|(debug_)?assert(_eq|_ne)?|vec|dbg|panic)$/;
const MAX_DEPTH = 500;

export class BodyWalker {
  private depth = 0;

  constructor(
    private readonly world: World,
    private readonly onCall: OnCall,
  ) {}

  /** What follows a syntax error in the same block is skipped. */
  function({ signature, body }: ast.ItemOf<'fn'>, outer: BlockScope): void {
    const scope = outer.child();
    attempt([], () => {
      for (const { name, pattern, type } of signature.params) {
        if (pattern) this.bind(patternOf(pattern), scope.type(type), scope);
        else scope.declareVariable(name, scope.type(type));
      }
      if (body) this.block(body, scope);
    });
  }

  private block(block: Group, outer: BlockScope): Type | undefined {
    const scope = outer.child();
    const statements = (attempt([], () => statementsIn(block)) ?? []).filter(({ attrs }) =>
      isEnabled(attrs, scope),
    );
    for (const statement of statements) if (statement.kind === 'item') scope.declareItem(statement.item);
    return statements.map((statement) => this.statement(statement, scope)).at(-1);
  }

  private statement(statement: Statement, scope: BlockScope): Type | undefined {
    if (statement.kind === 'expression') {
      const type = this.walk(statement.expression, scope);
      return statement.hasSemicolon ? undefined : type;
    }
    if (statement.kind === 'item') {
      // The parameters of a generic one would be taken for the types of those names.
      const { item } = statement;
      if (item.kind === 'fn' && item.generics.params.length === 0) this.function(item, scope);
      return undefined;
    }
    const { pattern, type, value, otherwise } = statement;
    const given = this.walk(value, scope);
    if (otherwise) this.block(otherwise, scope);
    this.bind(pattern, type ? scope.type(type) : given, scope);
    return undefined;
  }

  private bind(pattern: Pattern, type: Type | undefined, scope: BlockScope): void {
    const wrapper = pattern.kind === 'sequence' ? pattern.path?.segments.at(-1)?.name : undefined;
    const [inner] = pattern.kind === 'sequence' ? pattern.elements : [];
    if (inner && (wrapper === 'Some' || wrapper === 'Ok'))
      return this.bind(inner, unwrapped(this.world, type), scope);
    for (const name of namesIn(pattern)) scope.declareVariable(name, undefined);
    if (pattern.kind === 'name') scope.declareVariable(pattern.name, type);
  }

  /** Returns the expression's type, where that is evident. */
  private walk(expression: Expression | undefined, scope: BlockScope): Type | undefined {
    if (!expression || this.depth > MAX_DEPTH) return undefined;
    this.depth++;
    try {
      return this.visit(expression, scope);
    } finally {
      this.depth--;
    }
  }

  private walkAll(expressions: readonly (Expression | undefined)[], scope: BlockScope): undefined {
    for (const expression of expressions) this.walk(expression, scope);
    return undefined;
  }

  private visit(expression: Expression, scope: BlockScope): Type | undefined {
    switch (expression.kind) {
      case 'path':
        return this.valueType(expression.path, scope);
      case 'call':
        return this.call(expression, scope);
      case 'method':
        return this.method(expression, scope);
      case 'field': {
        const owner = this.walk(expression.receiver, scope);
        return owner && fieldType(this.world, owner, expression.name);
      }
      case 'try':
        return unwrapped(this.world, this.walk(expression.operand, scope));
      case 'unary': {
        const operand = this.walk(expression.operand, scope);
        return expression.operator.startsWith('&') ? operand : undefined;
      }
      case 'group':
        return expression.group.text === '{'
          ? this.block(expression.group, scope)
          : this.list(expression.group, scope);
      case 'block': {
        const type = this.block(expression.body, scope);
        return expression.keyword === 'unsafe' ? type : undefined;
      }
      case 'struct': {
        const { fields = [], base } = attempt([], () => fieldsIn(expression.fields)) ?? {};
        this.walkAll(
          [...fields.filter(({ attrs }) => isEnabled(attrs, scope)).map(({ value }) => value), base],
          scope,
        );
        const type = scope.type({ kind: 'path', path: expression.path });
        return type?.kind === 'path' && type.id !== undefined ? typeNamed(ownerOf(type.id)) : undefined;
      }
      default:
        this.visitUntyped(expression, scope);
        return undefined;
    }
  }

  private visitUntyped(expression: Expression, scope: BlockScope): void {
    switch (expression.kind) {
      case 'binary':
        return this.walkAll([expression.left, expression.right], scope);
      case 'range':
        return this.walkAll([expression.start, expression.end], scope);
      case 'cast':
        return this.walkAll([expression.operand], scope);
      case 'jump':
        return this.walkAll([expression.value], scope);
      case 'index':
        return this.walkAll([expression.receiver, { kind: 'group', group: expression.index }], scope);
      case 'let':
        return this.bind(patternOf(expression.pattern), this.walk(expression.value, scope), scope);
      case 'if':
      case 'loop':
        for (const { condition, body } of expression.kind === 'if' ? expression.branches : [expression])
          this.walkAll([condition, { kind: 'block', body }], scope.child());
        return;
      case 'for': {
        this.walk(expression.iterable, scope);
        const inner = scope.child();
        this.bind(patternOf(expression.pattern), undefined, inner);
        return void this.block(expression.body, inner);
      }
      case 'match': {
        const type = this.walk(expression.scrutinee, scope);
        for (const { attrs, pattern, guard, body } of attempt([], () => armsIn(expression.arms)) ?? []) {
          const inner = scope.child();
          this.bind(pattern, type, inner);
          if (isEnabled(attrs, scope)) this.walkAll([guard, body], inner);
        }
        return;
      }
      case 'closure': {
        const inner = scope.child();
        for (const { pattern, type } of expression.params)
          this.bind(patternOf(pattern), type && scope.type(type), inner);
        return this.walkAll([expression.body], inner);
      }
      case 'macro':
        return this.macro(expression.call, scope);
      default:
        return;
    }
  }

  /** Returns the type of one expression in parentheses. */
  private list(group: Group, scope: BlockScope): Type | undefined {
    const { elements = [], hasComma } = attempt([], () => elementsIn(group)) ?? {};
    const [first] = elements.map((element) => this.walk(element, scope));
    return group.text === '(' && !hasComma ? first : undefined;
  }

  private macro(call: ast.MacroCall, scope: BlockScope): void {
    const { context, origin } = scope.types;
    const id = context.tree.macros.resolve(call, origin);
    if (id !== undefined && isStandardCrate(crateOf(id)) && EXPRESSION_MACROS.test(nameOf(id)))
      return void this.list(call.args, scope);
    // Any other macro may declare a variable again, as `pin_mut!(x)` does.
    for (const { text } of call.args.tokens) if (scope.variable(text)) scope.declareVariable(text, undefined);
  }

  private valueType(path: ast.Path, scope: BlockScope): Type | undefined {
    const variable = variableAt(path, scope);
    if (variable) return variable.type;
    const id = scope.resolve(path, 'value');
    const item = id === undefined ? undefined : this.world.item(id);
    if (item?.kind === 'constant' || item?.kind === 'static') return item.type;
    const isUnit = (item?.kind === 'struct' || item?.kind === 'variant') && item.shape === 'unit';
    return isUnit ? typeNamed(ownerOf(item.id)) : undefined;
  }

  private call({ callee, args }: ExpressionOf<'call'>, scope: BlockScope): Type | undefined {
    if (callee.kind !== 'path') this.walk(callee, scope);
    this.list(args, scope);
    if (callee.kind === 'qualified' && callee.type.kind === 'qualified') {
      const { self, trait, segments } = callee.type;
      const owner = scope.type(trait ? { kind: 'path', path: trait } : self);
      return this.found(
        this.associated(owner, segments.length === 1 ? segments[0]?.name : undefined, scope, false),
        callee.at,
        args,
      );
    }
    if (callee.kind !== 'path' || variableAt(callee.path, scope)) return undefined;
    const { path } = callee;
    const id = scope.resolve(path, 'value');
    if (id !== undefined) {
      if (kindOf(id) === 'struct' || kindOf(id) === 'variant') return typeNamed(ownerOf(id));
      const item = this.world.item(id);
      return item && 'signature' in item ? this.found(calleeOf(item), path.span, args) : undefined;
    }
    if (path.segments.length < 2) return undefined;
    const owner = scope.type({ kind: 'path', path: { ...path, segments: path.segments.slice(0, -1) } });
    return this.found(this.associated(owner, path.segments.at(-1)?.name, scope, false), path.span, args);
  }

  private method({ receiver, name, at, args }: ExpressionOf<'method'>, scope: BlockScope): Type | undefined {
    const type = this.walk(receiver, scope);
    this.list(args, scope);
    const payload = name === 'unwrap' || name === 'expect' ? unwrapped(this.world, type) : undefined;
    return payload ?? this.found(this.associated(type, name, scope, true), at, args);
  }

  private associated(
    type: Type | undefined,
    name: string | undefined,
    scope: BlockScope,
    isMethodCall: boolean,
  ): Callee | undefined {
    if (!type || name === undefined) return undefined;
    const traits = new Set([
      ...this.world.local.traitsInScope(scope.types.origin.module.id),
      ...scope.importedTraits(),
    ]);
    return associatedFunction(this.world, type, name, [...traits], isMethodCall);
  }

  private found(callee: Callee | undefined, name: Span, args: Span): Type | undefined {
    if (callee) this.onCall(callee.target, name, args);
    return callee?.output;
  }
}

function variableAt(
  { segments: [first, second], global }: ast.Path,
  scope: BlockScope,
): ReturnType<BlockScope['variable']> {
  return first && !second && !global ? scope.variable(first.name) : undefined;
}

function typeNamed(id: ItemId): Type {
  return { kind: 'path', id, name: nameOf(id) };
}

function isEnabled(attrs: ast.Attribute[], scope: BlockScope): boolean {
  return attrs.length === 0 || scope.types.context.tree.configure(attrs) !== undefined;
}
