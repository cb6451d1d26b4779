//! Maps of the coast.

pub mod buoys;
