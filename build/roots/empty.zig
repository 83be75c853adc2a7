//! The root of a module that only links.
