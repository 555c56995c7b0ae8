//! The STEP reader, the search for the axis, and the slicer.
#![no_main]

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};

fuzz_target!(|bytes: &[u8]| sagitta_fuzz::read_and_cut("part.step", bytes));

// Most random edits end in a syntax error. Changed digits and signs get through to the slicer.
fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    let (seed, text) = (seed as usize, &mut bytes[..size]);
    let from = seed / 64 % size.max(1);
    let start = text[from..].iter().position(|byte| *byte == b'(').map_or(size, |at| from + at);
    let mut places = text[start..].iter_mut().filter(|byte| b"0123456789-TF".contains(byte));
    match places.nth(seed % 7).filter(|_| seed % 4 != 0) {
        Some(byte @ (b'T' | b'F')) => *byte ^= b'T' ^ b'F',
        Some(byte @ b'-') => *byte = b'+',
        Some(byte) => *byte = b'0' + (seed / 4 % 10) as u8,
        None => return fuzzer_mutate(bytes, size, most),
    }
    size
});
