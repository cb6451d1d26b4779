docproofShard=[["lend",7,1,4],["text",3,0,0]]
