//@ snapshot docs note/fn.note.html 'css:.docblock p'
/// Written today.
pub fn note() {}
