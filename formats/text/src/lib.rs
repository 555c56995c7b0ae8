//! Text as people save it: decoding, places, and XML that keeps its spans.
