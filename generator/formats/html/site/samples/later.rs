#![feature(no_core)]
#![no_core]

pub trait Arrive {}
