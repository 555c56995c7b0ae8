//! The REXS reader, for XML and JSON.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    drop(sagitta_exchange::rexs::read_shafts(bytes));
    sagitta_fuzz::read_and_cut("gearbox.rexs", bytes);
});
