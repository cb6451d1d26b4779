// Numbers, `bool` and `char`, their arithmetic, and the way rustdoc prints them.

/** Big-endian or little-endian, as the names of std's methods spell it. */
export type ByteOrder = 'be' | 'le';

/** `type` is a primitive's name, or empty for a literal whose type is not known yet. */
export type Scalar =
  | { readonly kind: 'integer'; readonly type: string; readonly value: bigint }
  | { readonly kind: 'float'; readonly type: string; readonly value: number }
  | { readonly kind: 'bool'; readonly type: 'bool'; readonly value: boolean }
  | { readonly kind: 'char'; readonly type: 'char'; readonly value: string };

/** As in the comment after a constant: `1_048_576u32`, `0.5f64`, `true`, `'a'`. */
export function formatConst(constant: Scalar): string {
  switch (constant.kind) {
    case 'integer':
      return String(constant.value).replace(/\B(?=(\d{3})+$)/g, '_') + (constant.type || 'i32');
    case 'float':
      return formatFloat(constant.value, constant.type || 'f64');
    case 'bool':
      return String(constant.value);
    case 'char':
      return `'${CHAR_ESCAPES[constant.value] ?? constant.value.replace(/\p{C}/u, unicodeEscape)}'`;
  }
}

const CHAR_ESCAPES: Readonly<Record<string, string>> = {
  '\0': '\\0',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  "'": "\\'",
  '\\': '\\\\',
};

function unicodeEscape(char: string): string {
  return `\\u{${char.codePointAt(0)?.toString(16)}}`;
}

/** The compiler prints every digit that the type can tell apart, and pads with at most three zeros. */
function formatFloat(value: number, type: string): string {
  if (Number.isNaN(value)) return `NaN_${type}`;
  if (!Number.isFinite(value)) return `${value > 0 ? '+' : '-'}Inf_${type}`;
  const precision = type === 'f32' ? 9 : 17;
  const [mantissa = '', power = ''] = Math.abs(value)
    .toExponential(precision - 1)
    .split('e');
  const digits = mantissa.replace('.', '').replace(/(?<=.)0+$/, '');
  const exponent = Number(power);
  const padding = exponent + 1 - digits.length;
  let text: string;
  if (padding > 3 || exponent >= precision || exponent < -3)
    text = `${digits[0]}.${digits.slice(1) || '0'}E${power}`;
  else if (padding >= 0) text = digits + '0'.repeat(padding);
  else if (exponent < 0) text = `0.${'0'.repeat(-exponent - 1)}${digits}`;
  else text = `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
  return `${value < 0 ? '-' : ''}${text}${type}`;
}

export class Arithmetic {
  constructor(
    private readonly pointerWidth: number,
    readonly byteOrder: ByteOrder = 'le',
  ) {}

  /** The width of an integer type. */
  bits(type: string): number | undefined {
    const width = /^[iu](8|16|32|64|128|size)$/.exec(type)?.[1];
    if (width === undefined) return undefined;
    return width === 'size' ? this.pointerWidth : Number(width);
  }

  /** Wraps a number into its type. */
  integer(type: string, value: bigint): Scalar {
    const bits = this.bits(type);
    const wrap = type.startsWith('u') ? BigInt.asUintN : BigInt.asIntN;
    return { kind: 'integer', type: bits === undefined ? '' : type, value: wrap(bits ?? 256, value) };
  }

  float(type: string, value: number): Scalar {
    return {
      kind: 'float',
      type: type.startsWith('f') ? type : '',
      value: type === 'f32' ? Math.fround(value) : value,
    };
  }

  /** `MIN`, `MAX` and `BITS` of an integer type. */
  limit(type: string, name: string): Scalar | undefined {
    const bits = this.bits(type);
    if (bits === undefined) return undefined;
    const least = type.startsWith('u') ? 0n : 1n << BigInt(bits - 1);
    if (name === 'MIN' || name === 'min_value') return this.integer(type, least);
    if (name === 'MAX' || name === 'max_value') return this.integer(type, least - 1n);
    return name === 'BITS' ? this.integer('u32', BigInt(bits)) : undefined;
  }

  unary(operator: string, operand: Scalar): Scalar | undefined {
    if (operand.kind === 'integer' && operator === '!') return this.integer(operand.type, ~operand.value);
    if (operand.kind === 'integer' && operator === '-') return this.integer(operand.type, -operand.value);
    if (operand.kind === 'float' && operator === '-') return this.float(operand.type, -operand.value);
    return operand.kind === 'bool' && operator === '!' ? boolean(!operand.value) : undefined;
  }

  binary(operator: string, left: Scalar, right: Scalar): Scalar | undefined {
    const compare = COMPARISONS[operator];
    if (compare && (Number.isNaN(left.value) || Number.isNaN(right.value))) return boolean(operator === '!=');
    if (compare) return boolean(compare(Number(left.value > right.value) - Number(left.value < right.value)));
    const type = left.type || (isShift(operator) ? '' : right.type);
    if (left.kind === 'float' && right.kind === 'float') {
      const value = FLOAT_OPERATORS[operator]?.(left.value, right.value);
      return value === undefined ? undefined : this.float(type, value);
    }
    if (left.kind !== right.kind || left.kind === 'char') return undefined;
    // In `!0 >> 1`, the result depends on a type that is not known yet.
    if (operator === '>>' && type === '' && BigInt(left.value) < 0n) return undefined;
    const value = INTEGER_OPERATORS[operator]?.(BigInt(left.value), BigInt(right.value));
    if (value === undefined) return undefined;
    return left.kind === 'bool' ? boolean(value !== 0n) : this.integer(type, value);
  }

  cast(operand: Scalar, type: string): Scalar | undefined {
    if (operand.type === type) return operand;
    const number = operand.kind === 'char' ? (operand.value.codePointAt(0) ?? 0) : operand.value;
    if (type === 'f32' || type === 'f64') return this.float(type, Number(number));
    if (type === 'char') return { kind: 'char', type, value: String.fromCharCode(Number(number)) };
    if (this.bits(type) === undefined) return undefined;
    if (operand.kind !== 'float') return this.integer(type, BigInt(number));
    const [least, most] = [this.limit(type, 'MIN'), this.limit(type, 'MAX')];
    if (operand.value <= Number(least?.value)) return least;
    return operand.value >= Number(most?.value)
      ? most
      : this.integer(type, BigInt(Math.trunc(operand.value) || 0));
  }
}

export function boolean(value: boolean): Scalar {
  return { kind: 'bool', type: 'bool', value };
}

export function isShift(operator: string): boolean {
  return operator === '<<' || operator === '>>';
}

export function isComparison(operator: string): boolean {
  return operator in COMPARISONS;
}

const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

const isSmall = (count: bigint): boolean => count >= 0n && count <= 128n;

const INTEGER_OPERATORS: Readonly<Record<string, (left: bigint, right: bigint) => bigint | undefined>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => (right === 0n ? undefined : left / right),
  '%': (left, right) => (right === 0n ? undefined : left % right),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '<<': (left, right) => (isSmall(right) ? left << right : undefined),
  '>>': (left, right) => (isSmall(right) ? left >> right : undefined),
};

const FLOAT_OPERATORS: Readonly<Record<string, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
};
