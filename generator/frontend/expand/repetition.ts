// Reads the separator and operator that follow `$( … )`, in a matcher and in a transcriber alike.
import type { Cursor } from '../syntax/cursor.js';
import type { TokenTree } from '../syntax/tokens.js';

export interface RepetitionSuffix {
  readonly separator?: TokenTree;
  readonly operator: '*' | '+' | '?';
}

export function parseRepetitionSuffix(cursor: Cursor): RepetitionSuffix {
  const bare = eatOperator(cursor);
  if (bare) return { operator: bare };
  const separator = cursor.token && cursor.next();
  return {
    separator,
    operator: eatOperator(cursor) ?? cursor.expected('`*`, `+` or `?` after a repetition'),
  };
}

function eatOperator(cursor: Cursor): RepetitionSuffix['operator'] | undefined {
  return (['*', '+', '?'] as const).find((operator) => cursor.eatPunct(operator));
}
