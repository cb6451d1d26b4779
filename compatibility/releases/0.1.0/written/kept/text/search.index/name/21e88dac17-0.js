docproofShard=["lend text"]
