(function() {
    const implementors = Object.fromEntries([["old",[["impl <a class=\"trait\" href=\"https://doc.rust-lang.org/stable/core/clone/trait.Clone.html\" title=\"trait core::clone::Clone\">Clone</a> for <a class=\"struct\" href=\"old/struct.Record.html\" title=\"struct old::Record\">Record</a>",0]]]]);
    if (window.register_implementors) window.register_implementors(implementors);
    else window.pending_implementors = implementors;
})()
//{"start":59,"fragment_lengths":[250]}