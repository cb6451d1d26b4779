docproofShard=[[""],["text"]]
