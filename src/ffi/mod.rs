//! The C ABI: checks, conversions and status codes. cbindgen turns it into
//! `include/setshare.h`, so its comments are written for C programmers.
//!
//! # Safety
//!
//! Every pointer that a host passes is NULL or valid for the use that the
//! header states. That contract is the ground for each `unsafe` block here.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

mod analysis;
mod answers;
mod builtins;
mod constants;
mod context;
mod convert;
mod execute;
mod failure;
mod guard;
mod options;
mod program;
mod queries;
mod steps;
mod types;
mod values;
mod widening;
