//! Ships, and the docks that they moor at.
//!
//! # Getting started
//!
//! Launch a [`Ship`], then read its [`Manifest`].
//!
//! | Signal | Meaning |
//! |--------|---------|
//! | Alfa   | A diver is down |
//! | Bravo  | Dangerous cargo |
//!
//! <div class="warning">Tides are not modelled.</div>

pub mod charts;

/// A vessel that carries `Crate`s between ports.
///
/// ```
/// // Every ship needs a name.
/// let ship = harbor::Ship::launch("Petrel");
/// assert_eq!(ship.name, "Petrel");
/// ```
#[doc(alias = "freighter")]
pub struct Ship {
    /// The name on the stern.
    pub name: String,
}

impl Ship {
    /// Launches an empty ship.
    pub fn launch(name: &str) -> Ship {
        Ship { name: name.into() }
    }

    /// Lists the cargo, one crate at a time.
    pub fn manifest(&self) -> Manifest {
        Manifest
    }

    /// Measures how deep the hull lies, which depends on the cargo, on the salt in the water, and on the fuel that is still left.
    pub fn draught(&self, _salinity: u8) -> f32 {
        0.0
    }

    /// Sends a message by flags.
    #[deprecated(since = "1.1.0", note = "use the radio")]
    pub fn semaphore(&self) {}
}

impl Vessel for Ship {
    fn tonnage(&self) -> u32 {
        0
    }
}

/// The cargo of a [`Ship`].
pub struct Manifest;

impl Iterator for Manifest {
    type Item = Crate;

    fn next(&mut self) -> Option<Crate> {
        None
    }
}

/// One piece of cargo.
pub struct Crate;

/// Where a vessel moors.
pub struct Dock<T>(pub T);

impl Dock<u8> {
    /// The room in a small dock.
    pub fn capacity(&self) -> u8 {
        self.0
    }
}

impl Dock<u64> {
    /// The room in a large dock.
    pub fn capacity(&self) -> u64 {
        self.0
    }
}

/// A small dock.
pub type Jetty = Dock<u8>;

/// A ship with sails.
#[deprecated(since = "1.0.0", note = "use `Ship`")]
pub struct Clipper;

/// What the sea is doing.
pub enum Swell {
    /// Flat water.
    Calm,
    /// Waves.
    Rough {
        /// From trough to crest.
        metres: u8,
    },
}

/// Anything that floats.
pub trait Vessel {
    /// Its weight.
    fn tonnage(&self) -> u32;
}

/// The hours of a watch: a declaration long enough to be collapsed.
pub trait Watch {
    fn hour_01(&self) {}
    fn hour_02(&self) {}
    fn hour_03(&self) {}
    fn hour_04(&self) {}
    fn hour_05(&self) {}
    fn hour_06(&self) {}
    fn hour_07(&self) {}
    fn hour_08(&self) {}
    fn hour_09(&self) {}
    fn hour_10(&self) {}
    fn hour_11(&self) {}
    fn hour_12(&self) {}
    fn hour_13(&self) {}
}

impl Watch for Dock<()> {}

/// Ties a ship up.
///
/// It cannot be done without a ship:
///
/// ```compile_fail
/// harbor::moor();
/// ```
///
/// A storm breaks the line:
///
/// ```should_panic
/// panic!("the line parted");
/// ```
///
/// ```ignore
/// let every_line_that_the_harbour_master_asks_for = [bow_line, stern_line, forward_spring, aft_spring, forward_breast, aft_breast];
/// ```
pub fn moor(_ship: Ship) -> bool {
    true
}

/// Unloads a ship.
pub fn unload_everything_aboard(_ship: &Ship, _first_crane: u8, _second_crane: u8) -> Manifest {
    Manifest
}

/// Sounds the horn.
#[macro_export]
macro_rules! hoot {
    ($times:expr) => {};
}
