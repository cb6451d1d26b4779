//! A kit with a [`Tool`], which you [`Tool::hold`], and a [`Size::Large`].
#![feature(doc_cfg)]

mod private {
    /// Something to hold.
    pub struct Tool<T: ?Sized = u8> {
        pub size: super::Size,
        grip: *const T,
    }

    impl<T> Tool<T> {
        /// Holds it.
        pub async fn hold(&mut self, with: impl Fn(u8) -> u8 + Send) -> Option<&T> {
            None
        }
    }
}

#[doc(hidden)]
pub mod hidden {
    pub fn oil() {}
}

pub use hidden::oil;
pub use private::Tool;

#[repr(u8)]
#[non_exhaustive]
pub enum Size {
    Small = 1,
    Large,
    #[doc(hidden)]
    Secret,
}

pub trait Sharpen {
    type Edge;
    fn sharpen(&self) -> Self::Edge;
    fn test(&self) {}
}

impl parts::Spare for Size {
    fn fit(&self) {}
}

#[deprecated(since = "0.2.0", note = "use oil")]
#[cfg(any(unix, not(feature = "dry")))]
pub const GREASE: u32 = 2 * 1000;

#[macro_export]
macro_rules! tool {
    ($size:expr) => {};
}
