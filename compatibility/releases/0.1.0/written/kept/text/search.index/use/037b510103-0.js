docproofShard=[[[],[0]]]
