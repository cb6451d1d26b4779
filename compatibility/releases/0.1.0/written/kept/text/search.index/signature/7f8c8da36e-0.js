docproofShard=[[[1,[],[0],[]],[0]]]
