//! Floating marks.

/// Marks the edge of a channel.
pub struct Buoy;

/// How far a light carries, in miles.
pub const RANGE: u8 = 5;
