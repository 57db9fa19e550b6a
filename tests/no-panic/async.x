/* The compiler gives every `async fn` a panic for being polled after it has finished, and cannot
   always remove it. This allows that one, and refuses any other way from the program to a panic. */
SECTIONS {
    .panic : {
        a_panic_path_is_linked = .;
        *(.text.*rust_begin_unwind* .text.*panicking*panic_fmt* .text.*panicking*panic_nounwind_fmt*)
    }
    .resumed : { *(.text.*panic_const_async_fn_resumed*) }
    .text : { *(.text .text.*) }
}
NOCROSSREFS_TO(.panic .text)
