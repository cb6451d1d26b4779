createSrcSidebar('[["text",["",[],["text.rs"]]]]');
//{"start":19,"fragment_lengths":[28]}