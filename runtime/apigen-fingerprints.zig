//! The build helper replaces this file with a module that has the fingerprints. See `precomputed/table.zig`.
