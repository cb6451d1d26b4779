//@ is text/fn.lend.html 'css:.docblock' 'Lends a pen.'
/// Lends a book.
pub fn lend() {}
