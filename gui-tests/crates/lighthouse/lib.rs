//! A crate that is documented with every theming flag.
//!
//! <p class="beam">Styled by the extra stylesheet.</p>

/// The tower.
///
/// ```
/// let tower = lighthouse::Tower;
/// ```
pub struct Tower;

impl Tower {
    /// Turns the lamp on.
    pub fn light(&self) {}
}

/// What a sailor sees.
///
/// ![The tower at night](tower.svg)
pub mod view {}
