// The lang items of `core` that the trait solver treats specially.
import { FUNDAMENTAL } from '../../model/catalog.js';

export const SIZED = 'trait:core::marker::Sized';
export const FN_ONCE = 'trait:core::ops::function::FnOnce';
export const PIN = 'struct:core::pin::Pin';
export const PHANTOM_DATA = 'struct:core::marker::PhantomData';

/** The supertraits of `Sized`. The solver assumes that every type implements them. */
export const WEAKER_THAN_SIZED: ReadonlySet<string> = new Set([
  'trait:core::marker::MetaSized',
  'trait:core::marker::PointeeSized',
]);

export const CALL_TRAITS: ReadonlySet<string> = new Set([
  FN_ONCE,
  'trait:core::ops::function::FnMut',
  'trait:core::ops::function::Fn',
]);

export const COPY_TRAITS: ReadonlySet<string> = new Set([
  'trait:core::marker::Copy',
  'trait:core::clone::Clone',
]);

/** Traits that the compiler implements for every type, or for one shape of type. */
export const COMPILER_TRAITS: ReadonlyMap<string, 'any' | 'tuple' | 'fn'> = new Map([
  ['trait:core::marker::Destruct', 'any'],
  ['trait:core::marker::DiscriminantKind', 'any'],
  ['trait:core::marker::Unsize', 'any'],
  ['trait:core::ptr::metadata::Pointee', 'any'],
  ['trait:core::marker::Tuple', 'tuple'],
  ['trait:core::marker::FnPtr', 'fn'],
]);

/** Listed, so that finding them does not load all of `core`. */
export const CORE_AUTO_TRAITS: readonly string[] = [
  'trait:core::marker::Freeze',
  'trait:core::panic::unwind_safe::RefUnwindSafe',
  'trait:core::marker::Send',
  'trait:core::marker::Sync',
  'trait:core::marker::Unpin',
  'trait:core::marker::UnsafeUnpin',
  'trait:core::panic::unwind_safe::UnwindSafe',
];

/** The `#[fundamental]` traits: adding an impl is a breaking change, so a missing impl can be relied on. */
export const FUNDAMENTAL_TRAITS: ReadonlySet<string> = new Set([SIZED, ...CALL_TRAITS]);

/** Wrappers that the orphan rules look through. */
export const FUNDAMENTAL_TYPES: ReadonlySet<string> = new Set(['&', '&mut', ...FUNDAMENTAL]);
