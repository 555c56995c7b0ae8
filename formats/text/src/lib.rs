//! Text as people save it: decoding, places, and XML that keeps its spans.

mod decode;
mod place;
mod spelling;
pub mod xml;

pub use decode::{DecodeError, decode};
pub use place::{Lines, Span};
pub use spelling::closest;
