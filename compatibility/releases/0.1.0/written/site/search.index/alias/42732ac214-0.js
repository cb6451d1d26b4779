docproofShard=[["album",21]]
