pub trait Arrive {}
