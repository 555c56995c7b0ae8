//! The STL reader, the mending of meshes, and their slicer.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sagitta_fuzz::read_and_cut("part.stl", bytes));
