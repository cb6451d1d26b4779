docproofShard=[[1],[0]]
