// A parsed `.goml` script, as plain data.

export interface Statement {
  readonly command: string;
  readonly argument: Expression | undefined;
  /** Absolute. */
  readonly file: string;
  readonly line: number;
  /** The statement as it was written. */
  readonly source: string;
}

export type Expression =
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'tuple' | 'array' | 'path'; readonly items: readonly Expression[] }
  | { readonly kind: 'dictionary'; readonly entries: readonly (readonly [Expression, Expression])[] }
  | { readonly kind: 'unary'; readonly operator: '-' | '!'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: Operator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | Word
  | Block;

/** A bare name: a flag such as `ALL`, or a variable that is being defined. */
export interface Word {
  readonly kind: 'word';
  readonly name: string;
}

export interface Block {
  readonly kind: 'block';
  readonly statements: readonly Statement[];
}

/** From the loosest binding to the tightest. */
export const OPERATOR_LEVELS = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/', '%'],
] as const;

export type Operator = (typeof OPERATOR_LEVELS)[number][number];

function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'tuple':
    case 'array':
    case 'path':
      return expression.items;
    case 'dictionary':
      return expression.entries.flat();
    case 'unary':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'literal':
    case 'variable':
    case 'word':
    case 'block':
      return [];
  }
}

/** The expression and all those within it, short of the statements of blocks. */
export function flatten(expression: Expression): Expression[] {
  return [expression, ...partsOf(expression).flatMap(flatten)];
}
