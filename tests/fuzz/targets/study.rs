//! Decoding, the XML parser and the study language. Every fault must lie within the text.
#![no_main]

use sagitta_study::table::{LIBRARY, STUDY};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = sagitta_text::decode(bytes).unwrap_or_default();
    for root in [&STUDY, &LIBRARY] {
        for fault in sagitta_study::parse(&text, root).diagnostics {
            assert!(text.get(fault.span.start..fault.span.end).is_some(), "{fault:?}");
        }
    }
});
