pub trait Spare {
    fn fit(&self);
    /// Counts the spares.
    fn count(&self, up_to: u8) {}
}
