// The const functions of std's integers, characters, strings, slices and `Option`, whose bodies are not at hand.
import { type Arithmetic, boolean, type Scalar } from './scalars.js';
import {
  type Adt,
  byteList,
  elementsOf,
  integerOf,
  list,
  NONE,
  option,
  SOME,
  unsupported,
  type Value,
} from './values.js';

type Integer = Extract<Scalar, { kind: 'integer' }>;

export function callStdMethod(receiver: Value, name: string, args: Value[], math: Arithmetic): Value {
  switch (receiver.kind) {
    case 'integer':
      return integerMethod(receiver, name, args, math);
    case 'char':
      if (name === 'len_utf8') return usize(Buffer.byteLength(receiver.value));
      if (name === 'len_utf16') return usize(receiver.value.length);
      return asciiMethod(receiver, name, math);
    case 'float':
      return floatMethod(receiver.type, receiver.value, name, math);
    case 'str': {
      const bytes = Buffer.from(receiver.value);
      if (name === 'as_bytes') return byteList(bytes);
      if (name === 'is_empty') return boolean(bytes.length === 0);
      return name === 'len' ? usize(bytes.length) : unsupported();
    }
    case 'list':
      return sliceMethod(receiver.elements, name, args);
    case 'adt':
      return optionMethod(receiver, name);
    default:
      return unsupported();
  }
}

/** `u32::from_be_bytes(…)`, and any method that is called by its path. */
export function callPrimitiveFunction(type: string, name: string, args: Value[], math: Arithmetic): Value {
  const [first, ...rest] = args;
  if (!first) return math.limit(type, name) ?? unsupported();
  const order = /^from_(be|le)_bytes$/.exec(name.replace('_ne_', `_${math.byteOrder}_`))?.[1];
  if (order && math.bits(type)) return math.integer(type, fromBytes(elementsOf(first).map(integerOf), order));
  const isUntyped = first.kind === 'integer' && first.type === '';
  return callStdMethod(isUntyped ? math.integer(type, first.value) : first, name, rest, math);
}

export function usize(value: number): Scalar {
  return { kind: 'integer', type: 'usize', value: BigInt(value) };
}

function sliceMethod(elements: Value[], name: string, [argument]: Value[]): Value {
  if (name === 'len') return usize(elements.length);
  if (name === 'is_empty') return boolean(elements.length === 0);
  if (name === 'as_slice') return list(elements);
  if (name === 'first' || name === 'last') return option(elements.at(name === 'first' ? 0 : -1));
  if (name !== 'split_at') return unsupported();
  const middle = Number(integerOf(argument));
  return list([list(elements.slice(0, middle)), list(elements.slice(middle))]);
}

function optionMethod({ id, fields }: Adt, name: string): Value {
  if (id !== SOME && id !== NONE) return unsupported();
  if (name === 'is_some' || name === 'is_none') return boolean((id === SOME) === (name === 'is_some'));
  return ((name === 'unwrap' || name === 'expect') && fields.get('0')) || unsupported();
}

function floatMethod(type: string, value: number, name: string, math: Arithmetic): Value {
  if (name === 'abs') return math.float(type, Math.abs(value));
  if (name === 'recip') return math.float(type, 1 / value);
  if (name !== 'to_bits' || type === '') return unsupported();
  return type === 'f32'
    ? math.integer('u32', BigInt(new Uint32Array(Float32Array.of(value).buffer)[0] ?? 0))
    : math.integer('u64', new BigUint64Array(Float64Array.of(value).buffer)[0] ?? 0n);
}

const ASCII_CLASSES = new Map([
  ['is_ascii', /[^\u0080-\uffff]/],
  ['is_ascii_digit', /\d/],
  ['is_ascii_hexdigit', /[\da-fA-F]/],
  ['is_ascii_lowercase', /[a-z]/],
  ['is_ascii_uppercase', /[A-Z]/],
  ['is_ascii_alphabetic', /[a-zA-Z]/],
  ['is_ascii_alphanumeric', /[\da-zA-Z]/],
]);

/** For `char` and `u8`. */
function asciiMethod(receiver: Scalar, name: string, math: Arithmetic): Value {
  const code = integerOf(math.cast(receiver, 'u32'));
  const text = String.fromCodePoint(Number(code));
  const members = ASCII_CLASSES.get(name);
  if (members) return boolean(members.test(text));
  if (name !== 'to_ascii_uppercase' && name !== 'to_ascii_lowercase') return unsupported();
  if (!/[a-zA-Z]/.test(text)) return receiver;
  const changed = name === 'to_ascii_uppercase' ? code & ~32n : code | 32n;
  return math.cast(math.integer('u8', changed), receiver.type) ?? unsupported();
}

const abs = (value: bigint): bigint => (value < 0n ? -value : value);
const remEuclid = (a: bigint, b: bigint): bigint => ((a % b) + abs(b)) % abs(b);
const divCeil = (a: bigint, b: bigint): bigint => (a + b - 1n) / b;
const bitLength = (value: bigint): number => (value === 0n ? 0 : value.toString(2).length);

/** Exact results, which each method then wraps, checks or saturates. `undefined` is a division by zero. */
const OPERATIONS = new Map<string, (a: bigint, b: bigint) => bigint | undefined>([
  ['add', (a, b) => a + b],
  ['sub', (a, b) => a - b],
  ['mul', (a, b) => a * b],
  ['div', (a, b) => (b === 0n ? undefined : a / b)],
  ['rem', (a, b) => (b === 0n ? undefined : a % b)],
  ['div_euclid', (a, b) => (b === 0n ? undefined : (a - remEuclid(a, b)) / b)],
  ['rem_euclid', (a, b) => (b === 0n ? undefined : remEuclid(a, b))],
  ['div_ceil', (a, b) => (b === 0n ? undefined : divCeil(a, b))],
  ['next_multiple_of', (a, b) => (b === 0n ? undefined : divCeil(a, b) * b)],
  ['pow', (a, b) => (b < 0n || b > 1024n ? unsupported() : a ** b)],
  ['neg', (a) => -a],
  ['abs', abs],
  ['signum', (a) => BigInt(Math.sign(Number(a)))],
  ['midpoint', (a, b) => (a + b) / 2n],
  ['next_power_of_two', (a) => (a <= 1n ? 1n : 1n << BigInt(bitLength(a - 1n)))],
  ['isqrt', squareRoot],
]);

function integerMethod(receiver: Integer, name: string, [argument]: Value[], math: Arithmetic): Value {
  const { type, value } = receiver;
  const bits = math.bits(type) ?? unsupported();
  const other = argument ? integerOf(argument) : 0n;
  const [, mode, base = name] = /^(wrapping|checked|saturating|overflowing)_(.*)/.exec(name) ?? [];
  const operation = OPERATIONS.get(base);
  if (operation) return fitted(operation(value, other), type, mode, math);
  const unsignedType = `u${type.slice(1)}`;
  switch (name) {
    case 'unsigned_abs':
      return math.integer(unsignedType, abs(value));
    case 'abs_diff':
      return math.integer(unsignedType, abs(value - other));
    case 'cast_unsigned':
      return math.integer(unsignedType, value);
    case 'cast_signed':
      return math.integer(`i${type.slice(1)}`, value);
    case 'is_positive':
      return boolean(value > 0n);
    case 'is_negative':
      return boolean(value < 0n);
    case 'is_power_of_two':
      return boolean(value > 0n && (value & (value - 1n)) === 0n);
    case 'ilog2':
    case 'ilog10':
      if (value <= 0n) return unsupported();
      return math.integer('u32', BigInt(value.toString(name === 'ilog2' ? 2 : 10).length - 1));
    default:
      if (type === 'u8' && name.includes('ascii')) return asciiMethod(receiver, name, math);
      return bitMethod(receiver, bits, name, other, math);
  }
}

function fitted(exact: bigint | undefined, type: string, mode: string | undefined, math: Arithmetic): Value {
  if (exact === undefined) return mode === 'checked' ? option(undefined) : unsupported();
  const wrapped = math.integer(type, exact);
  const fits = wrapped.value === exact;
  if (mode === 'checked') return option(fits ? wrapped : undefined);
  if (mode === 'overflowing') return list([wrapped, boolean(!fits)]);
  if (fits || mode === 'wrapping') return wrapped;
  return (mode === 'saturating' && math.limit(type, exact < 0n ? 'MIN' : 'MAX')) || unsupported();
}

function bitMethod(
  { type, value }: Integer,
  bits: number,
  name: string,
  count: bigint,
  math: Arithmetic,
): Value {
  const digits = BigInt.asUintN(bits, value).toString(2).padStart(bits, '0');
  const fromDigits = (text: string): Value => math.integer(type, BigInt(`0b${text}`));
  const counted = /^(count|leading|trailing)_(ones|zeros)$/.exec(name);
  if (counted) {
    const runs = digits.split(counted[2] === 'ones' ? '0' : '1');
    const run = counted[1] === 'count' ? runs.join('') : runs.at(counted[1] === 'leading' ? 0 : -1);
    return math.integer('u32', BigInt(run?.length ?? 0));
  }
  const shift = Number(count % BigInt(bits));
  const bytes = (digits.match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2));
  const swapped = math.integer(type, fromBytes(bytes.map(BigInt), 'le'));
  switch (name) {
    case 'wrapping_shl':
      return math.integer(type, value << BigInt(shift));
    case 'wrapping_shr':
      return math.integer(type, value >> BigInt(shift));
    case 'rotate_left':
      return fromDigits(digits.slice(shift) + digits.slice(0, shift));
    case 'rotate_right':
      return fromDigits(digits.slice(bits - shift) + digits.slice(0, bits - shift));
    case 'reverse_bits':
      return fromDigits([...digits].reverse().join(''));
    case 'swap_bytes':
      return swapped;
    case 'to_be':
    case 'to_le':
    case 'from_be':
    case 'from_le':
      return name.endsWith(math.byteOrder) ? math.integer(type, value) : swapped;
    case 'to_ne_bytes':
      return byteList(math.byteOrder === 'be' ? bytes : bytes.reverse());
    case 'to_be_bytes':
      return byteList(bytes);
    case 'to_le_bytes':
      return byteList(bytes.reverse());
    default:
      return unsupported();
  }
}

function fromBytes(bytes: readonly bigint[], order: string): bigint {
  return (order === 'be' ? bytes : bytes.toReversed()).reduce((sum, byte) => (sum << 8n) | (byte & 255n), 0n);
}

function squareRoot(value: bigint): bigint | undefined {
  if (value < 0n) return undefined;
  let root = value;
  for (let next = (root + 1n) / 2n; next < root; next = (root + value / root) / 2n) root = next;
  return root;
}
