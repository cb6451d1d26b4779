docproofShard=[[0,1,1,2,2,1,2,2,1,2],[7]]
