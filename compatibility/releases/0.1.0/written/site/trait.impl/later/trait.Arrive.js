(function() {
    const implementors = Object.fromEntries([["old",[["impl Arrive for <a class=\"struct\" href=\"old/struct.Record.html\" title=\"struct old::Record\">Record</a>",0]]]]);
    if (window.register_implementors) window.register_implementors(implementors);
    else window.pending_implementors = implementors;
})()
//{"start":59,"fragment_lengths":[123]}