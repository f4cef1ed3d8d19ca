//! The C libraries. They have a crate of their own, because cargo would hand their soname and
//! their exports on to every `cdylib` that depends on `setshare`.

extern crate kernel;
