//! A crate that an earlier release stored. It links no std, to keep the samples small.
#![feature(no_core)]
#![no_core]

/// Keeps a [`Record`].
pub trait Keep {
    fn keep(&self, count: u8) -> Record;
}

pub struct Record {
    pub year: u16,
}

impl later::Arrive for Record {}
