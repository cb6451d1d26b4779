docproofShard=[["unit","primitive","","",0]]
