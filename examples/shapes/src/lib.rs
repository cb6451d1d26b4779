//! Plane shapes and their measures. Start with [`Circle`].

use std::f64::consts::PI;

/// A shape that encloses part of the plane.
pub trait Shape {
    /// Returns the enclosed area.
    fn area(&self) -> f64;
}

/// A circle around the orign.
#[derive(Clone, Copy, Debug)]
pub struct Circle {
    radius: f64,
}

impl Circle {
    /// Makes a circle. Its [`diameter`](Self::diameter) is twice `radius`.
    pub fn new(radius: f64) -> Self {
        Self { radius }
    }

    /// Returns the distance across.
    pub fn diameter(&self) -> f64 {
        2.0 * self.radius
    }
}

impl Shape for Circle {
    fn area(&self) -> f64 {
        PI * self.radius * self.radius
    }
}
