(function() {
    const implementors = Object.fromEntries([["old",[["impl <a class=\"trait\" href=\"https://doc.rust-lang.org/stable/core/panic/unwind_safe/trait.RefUnwindSafe.html\" title=\"trait core::panic::unwind_safe::RefUnwindSafe\">RefUnwindSafe</a> for <a class=\"enum\" href=\"old/player/enum.Speed.html\" title=\"enum old::player::Speed\">Speed</a>",0,1,["old::player::Speed"]],["impl <a class=\"trait\" href=\"https://doc.rust-lang.org/stable/core/panic/unwind_safe/trait.RefUnwindSafe.html\" title=\"trait core::panic::unwind_safe::RefUnwindSafe\">RefUnwindSafe</a> for <a class=\"struct\" href=\"old/struct.Record.html\" title=\"struct old::Record\">Record</a>",0,1,["old::Record"]]]]]);
    if (window.register_implementors) window.register_implementors(implementors);
    else window.pending_implementors = implementors;
})()
//{"start":59,"fragment_lengths":[638]}