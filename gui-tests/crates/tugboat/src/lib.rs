//! A second crate, which implements a trait of the first.

/// A small boat that pulls large ones.
pub struct Tug;

impl Tug {
    /// Launches a tug.
    pub fn launch() -> Tug {
        Tug
    }
}

impl harbor::Vessel for Tug {
    fn tonnage(&self) -> u32 {
        200
    }
}
