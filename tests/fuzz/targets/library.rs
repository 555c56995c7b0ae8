//! FEM-Design's sections and Ansys's materials.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = sagitta_text::decode(bytes).unwrap_or_default();
    if let Ok(root) = sagitta_text::xml::parse(&text).into_root() {
        drop(sagitta_exchange::library::Library::from_foreign(&root));
    }
});
