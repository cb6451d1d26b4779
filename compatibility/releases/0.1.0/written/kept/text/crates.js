window.ALL_CRATES = ["text"];
//{"start":21,"fragment_lengths":[6]}