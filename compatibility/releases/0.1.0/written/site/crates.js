window.ALL_CRATES = ["old"];
//{"start":21,"fragment_lengths":[5]}