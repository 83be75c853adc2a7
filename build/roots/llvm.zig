//! The root of a module that only chooses the back end.
