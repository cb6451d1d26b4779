//! A crate that an earlier release stored.
//@ has old/index.html 'css:.docblock' 'an earlier release stored'

//@ has old/trait.Keep.html 'css:.docblock a[href="struct.Record.html"]' 'Record'
//@ has - 'css:.item-decl' 'type Shelf: Clone'
//@ has - 'css:.item-decl' 'fn keep(&self, count: u8) -> Option<Record>'
//@ has - 'css:#implementors-list' 'impl Keep for Record'
/// Keeps a [`Record`].
pub trait Keep {
    type Shelf: Clone;
    const LIMIT: usize = 8;
    fn keep(&self, count: u8) -> Option<Record>;
}

//@ has old/struct.Record.html 'css:.item-decl' 'pub year: u16'
//@ has - 'css:#trait-implementations-list' 'impl Clone for Record'
//@ has - 'css:#synthetic-implementations-list' 'impl Send for Record'
//@ has - 'css:#blanket-implementations-list' 'impl<T> From<T> for T'
//@ has - 'css:.deprecated' 'Deprecated since 0.2.0: count them yourself'
//@ has - 'css:#implementations-list' "pub fn sides<'a, const N: usize>(&'a self) -> impl Iterator<Item = &'a [u8; N]>"
//@ has src/old/old.rs.html 'css:pre.rust' 'pub struct Record'
/// Pressed in vinyl.
#[derive(Clone)]
#[doc(alias = "album")]
pub struct Record {
    pub year: u16,
}

impl Record {
    #[deprecated(since = "0.2.0", note = "count them yourself")]
    pub fn sides<'a, const N: usize>(&'a self) -> impl Iterator<Item = &'a [u8; N]> {
        std::iter::empty()
    }
}

impl Keep for Record {
    type Shelf = ();
    fn keep(&self, _count: u8) -> Option<Record> {
        None
    }
}

impl later::Arrive for Record {}

pub mod player {
    //@ has old/player/enum.Speed.html 'css:.item-decl' 'Single(u8)'
    //@ has - 'css:.item-decl' 'rpm: f32'
    //@ has - 'css:.item-decl' '#[non_exhaustive]'
    #[non_exhaustive]
    pub enum Speed {
        Stopped,
        Single(u8),
        Custom { rpm: f32 },
    }

    //@ has old/player/fn.play.html 'css:.item-decl' 'pub async unsafe fn play<T>'
    //@ has - 'css:.item-decl' 'T: Fn(*const u8) -> bool'
    //@ has - 'css:.item-decl' '&mut dyn Send'
    pub async unsafe fn play<T>(needle: T, arm: &mut dyn Send)
    where
        T: Fn(*const u8) -> bool,
    {
    }
}

//@ has old/index.html 'css:[id="reexport.Speed"]' 'pub use player::Speed;'
pub use player::Speed;

//@ has old/type.Needle.html 'css:.item-decl' 'pub type Needle = fn(u8) -> (u8, char);'
pub type Needle = fn(u8) -> (u8, char);

//@ has old/constant.SIDES.html 'css:.item-decl' 'pub const SIDES: u8 = 2;'
pub const SIDES: u8 = 2;

//@ has old/static.LABEL.html 'css:.item-decl' 'pub static LABEL: &str'
pub static LABEL: &str = "";

//@ has old/macro.spin.html 'css:.item-decl' '($record:expr)'
#[macro_export]
macro_rules! spin {
    ($record:expr) => {};
}
