docproofShard=["Lends a book.",""]
