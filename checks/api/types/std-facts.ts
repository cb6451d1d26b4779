// What the comparison knows of the standard library, whose JSON it is never given.
import { isFromStd } from '../model/definitions.js';
import { type Term, term, UNIT } from './term.js';

/** The definitions that the comparison has to name by itself. */
const PATHS = {
  Sized: 'marker',
  Copy: 'marker',
  Clone: 'clone',
  PartialEq: 'cmp',
  Eq: 'cmp',
  PartialOrd: 'cmp',
  Debug: 'fmt',
  Display: 'fmt',
  From: 'convert',
  Into: 'convert',
  TryFrom: 'convert',
  AsRef: 'convert',
  Borrow: 'borrow',
  FnMut: 'ops::function',
  FnOnce: 'ops::function',
  Deref: 'ops::deref',
  Index: 'ops::index',
  Iterator: 'iter::traits::iterator',
  Future: 'future::future',
  Read: 'io',
  Result: 'result',
  NonZero: 'num::nonzero',
};

export type StdName = keyof typeof PATHS;

export function stdTerm(name: StdName, args: readonly Term[] = []): Term {
  return stdPath(`std::${PATHS[name]}::${name}`, args);
}

function stdPath(spelt: string, args: readonly Term[] = []): Term {
  const path = spelt.split('::');
  const name = path.at(-1) ?? '';
  const key = `type ${spelt}`;
  return { kind: 'path', id: key, name, args, definition: { key, name, path, kind: 'type' } };
}

/** The last segment of a path into the standard library, and otherwise empty. */
export function stdNameOf({ definition }: Term): string {
  return definition && isFromStd(definition) ? definition.name : '';
}

/** The stable ones. rustdoc also lists unstable auto traits, which differ from one toolchain to the next. */
export const AUTO_TRAITS: ReadonlySet<string> = new Set([
  'Send',
  'Sync',
  'Unpin',
  'UnwindSafe',
  'RefUnwindSafe',
]);

/** Traits that the compiler implements, and that stable Rust cannot name. */
export const UNSTABLE_TRAITS: ReadonlySet<string> = new Set([
  'Freeze',
  'UnsafeUnpin',
  'StructuralPartialEq',
  'StructuralEq',
  'TrivialClone',
  'MetaSized',
  'PointeeSized',
]);

export const SUPERTRAITS: Readonly<Record<string, readonly StdName[] | undefined>> = {
  Copy: ['Clone'],
  Clone: ['Sized'],
  Default: ['Sized'],
  From: ['Sized'],
  Into: ['Sized'],
  TryFrom: ['Sized'],
  TryInto: ['Sized'],
  FromStr: ['Sized'],
  FromIterator: ['Sized'],
  Eq: ['PartialEq'],
  PartialOrd: ['PartialEq'],
  Ord: ['Eq', 'PartialOrd'],
  Error: ['Debug', 'Display'],
  Fn: ['FnMut'],
  FnMut: ['FnOnce'],
  DerefMut: ['Deref'],
  IndexMut: ['Index'],
  BorrowMut: ['Borrow'],
  DoubleEndedIterator: ['Iterator'],
  ExactSizeIterator: ['Iterator'],
  FusedIterator: ['Iterator'],
  BufRead: ['Read'],
};

/** Traits whose one parameter defaults to `Self`. */
export const DEFAULTS_TO_SELF =
  /^(Partial(Eq|Ord)|(Add|Sub|Mul|Div|Rem|Shl|Shr|Bit(And|Or|Xor))(Assign)?|Sum|Product)$/;

/** The defaults of the last parameters of the collections. */
export const DEFAULT_ARGUMENTS: ReadonlySet<string> = new Set(['Global', 'RandomState']);

export const UNSIZED_TYPES: ReadonlySet<string> = new Set(['str', 'Path', 'OsStr', 'CStr']);

/** As on 64-bit Linux, which is the default target of docs.rs. */
const PRIMITIVE_ALIASES: Readonly<Record<string, string | undefined>> = {
  c_char: 'i8',
  c_schar: 'i8',
  c_uchar: 'u8',
  c_short: 'i16',
  c_ushort: 'u16',
  c_int: 'i32',
  c_uint: 'u32',
  c_long: 'i64',
  c_ulong: 'u64',
  c_longlong: 'i64',
  c_ulonglong: 'u64',
  c_float: 'f32',
  c_double: 'f64',
  RawFd: 'i32',
};

/** What one of the standard library's type aliases stands for. */
export function expandStdAlias(alias: Term): Term | undefined {
  const name = stdNameOf(alias);
  if (!name || alias.definition?.kind !== 'type alias') return undefined;
  const primitive = PRIMITIVE_ALIASES[name];
  if (primitive) return term('literal', primitive);
  if (name === 'c_void') return stdPath('std::ffi::c_void');
  const [, integer] = /^NonZero([IU]\w+)$/.exec(name) ?? [];
  if (integer) return stdTerm('NonZero', [term('literal', integer.toLowerCase())]);
  const module = name === 'Result' ? alias.definition.path[1] : undefined;
  if (module === 'fmt') return stdTerm('Result', [UNIT, stdPath('std::fmt::Error')]);
  if (module === 'io') return stdTerm('Result', [...alias.args, stdPath('std::io::error::Error')]);
  return undefined;
}

/** The traits that the primitive types, `String` and shared references have, given that what they hold has them. */
export const COMMON_TRAITS: ReadonlySet<string> = new Set([
  'Clone',
  'Debug',
  'PartialEq',
  'Eq',
  'PartialOrd',
  'Ord',
  'Hash',
  ...AUTO_TRAITS,
]);

/** For each type, the `T` of its impls of `AsRef<T>`. */
export const AS_REF: Readonly<Record<string, readonly string[] | undefined>> = {
  str: ['str', '[u8]', 'OsStr', 'Path'],
  String: ['str', '[u8]', 'OsStr', 'Path'],
  Path: ['Path', 'OsStr'],
  PathBuf: ['Path', 'OsStr'],
  OsStr: ['OsStr', 'Path'],
  OsString: ['OsStr', 'Path'],
  '[u8]': ['[u8]'],
  'Vec<u8>': ['[u8]'],
};

/** For each type, the `T` of its impls of `From<T>`. */
export const FROM: Readonly<Record<string, readonly string[] | undefined>> = {
  String: ['&str', '&String', 'char'],
  PathBuf: ['&str', 'String', '&Path', '&OsStr', 'OsString'],
  OsString: ['&str', 'String', '&OsStr', '&Path', 'PathBuf'],
  'Cow<str>': ['&str', 'String'],
  'Vec<u8>': ['&[u8]', '&str', 'String'],
  u16: ['u8'],
  u32: ['u8', 'u16'],
  u64: ['u8', 'u16', 'u32'],
  usize: ['u8', 'u16'],
  i16: ['i8', 'u8'],
  i32: ['i8', 'i16', 'u8', 'u16'],
  i64: ['i8', 'i16', 'i32', 'u8', 'u16', 'u32'],
  f64: ['f32', 'i32', 'u32'],
};
