// The least of `core` that the generated crates need. rustdoc spends most of a small crate's time on `core`'s impls.
#![feature(no_core, lang_items, auto_traits, negative_impls, rustc_attrs)]
#![no_core]
#![allow(internal_features)]

pub mod marker {
    #[lang = "pointee_sized"]
    pub trait PointeeSized {}

    #[lang = "meta_sized"]
    pub trait MetaSized: PointeeSized {}

    #[lang = "sized"]
    pub trait Sized: MetaSized {}

    #[lang = "copy"]
    pub trait Copy {}

    #[lang = "sync"]
    pub unsafe auto trait Sync {}

    #[lang = "freeze"]
    unsafe trait Freeze {}

    #[lang = "structural_peq"]
    trait StructuralPartialEq {}

    pub unsafe auto trait Send {}

    impl Copy for u8 {}
    impl Copy for u32 {}
    impl Copy for usize {}
    impl Copy for bool {}
    impl<T: PointeeSized> !Send for *const T {}
    impl<T: PointeeSized> !Sync for *const T {}
}

pub mod ops {
    pub use self::deref::{Deref, DerefMut};
    use crate::marker::PointeeSized;

    mod deref {
        use crate::marker::{PointeeSized, Sized};

        #[lang = "deref"]
        pub trait Deref: PointeeSized {
            #[lang = "deref_target"]
            type Target: ?Sized;
            fn deref(&self) -> &Self::Target;
        }

        #[lang = "deref_mut"]
        pub trait DerefMut: Deref + PointeeSized {
            fn deref_mut(&mut self) -> &mut Self::Target;
        }
    }

    #[lang = "legacy_receiver"]
    trait LegacyReceiver: PointeeSized {}
    impl<T: PointeeSized> LegacyReceiver for &T {}
    impl<T: PointeeSized> LegacyReceiver for &mut T {}
}

// The search index names only the primitives that have a page.
#[rustc_doc_primitive = "array"]
mod primitive_array {}
#[rustc_doc_primitive = "bool"]
mod primitive_bool {}
#[rustc_doc_primitive = "fn"]
mod primitive_fn {}
#[rustc_doc_primitive = "pointer"]
mod primitive_pointer {}
#[rustc_doc_primitive = "reference"]
mod primitive_reference {}
#[rustc_doc_primitive = "slice"]
mod primitive_slice {}
#[rustc_doc_primitive = "tuple"]
mod primitive_tuple {}
#[rustc_doc_primitive = "u8"]
mod primitive_u8 {}
#[rustc_doc_primitive = "u32"]
mod primitive_u32 {}
#[rustc_doc_primitive = "unit"]
mod primitive_unit {}
#[rustc_doc_primitive = "usize"]
mod primitive_usize {}
