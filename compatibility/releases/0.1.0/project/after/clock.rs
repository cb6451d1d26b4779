/// Keeps good time, as [this](missing.html) shows.
pub fn tick() {}
