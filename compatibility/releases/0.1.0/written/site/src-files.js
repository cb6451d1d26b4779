createSrcSidebar('[["old",["",[],["old.rs"]]]]');
//{"start":19,"fragment_lengths":[26]}