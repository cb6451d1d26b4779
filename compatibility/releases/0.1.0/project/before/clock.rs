/// Keeps time.
pub fn tick() {}

/// Goes away.
pub fn tock() {}
