// What the interpreter asks about the place where an expression is written.
import type { ItemId } from '../../model/ids.js';
import type { Type } from '../../model/types.js';
import type * as ast from '../syntax/ast.js';
import type { ExpressionOf } from '../syntax/expressions.js';
import type { Group } from '../syntax/tokens.js';
import type { Value } from './values.js';
import type { ByteOrder } from './scalars.js';

export interface ConstScope {
  readonly pointerWidth: number;
  readonly byteOrder: ByteOrder;
  /** With aliases expanded, and with the arguments of the current call in place of generic parameters. */
  type(type: ast.Type): Type;
  resolve(path: ExpressionOf<'path' | 'qualified'>): Named | undefined;
  /** The struct or variant that a struct expression or a pattern names. */
  constructorAt(path: ast.Path): Constructor | undefined;
  /** An inherent `const fn` of a struct or an enum. */
  method(type: ItemId, name: string): Named | undefined;
  discriminant(variant: ItemId): Value | undefined;
  layout(type: Type): { readonly size: number; readonly align?: number } | undefined;
  /** The expansion as a block, or the name of one of std's macros, which the interpreter knows itself. */
  expandMacro(call: ast.MacroCall): Group | string | undefined;
  /** Whether the `cfg` attributes among these hold. */
  isEnabled(attrs: ast.Attribute[]): boolean;
}

export type Named =
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'function'; readonly item: ast.ItemOf<'fn'>; readonly scope: ConstScope }
  | Constructor
  /** A function of std, whose body is not at hand. `owner` is a primitive's name, or the name of a module. */
  | { readonly kind: 'std'; readonly owner: string; readonly name: string; readonly typeArgument?: Type };

export interface Constructor {
  readonly kind: 'constructor';
  readonly id: ItemId;
  readonly fields: ReadonlyMap<string, Type>;
}
