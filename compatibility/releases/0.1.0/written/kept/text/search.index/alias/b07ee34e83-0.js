docproofShard=[]
