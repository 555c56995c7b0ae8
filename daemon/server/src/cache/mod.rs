//! What is kept on disk from one run to the next. A cache that cannot be used only costs time.

mod results;
mod solids;

pub(crate) use results::ResultCache;
pub(crate) use solids::SolidCache;

/// Tells this build from others, whose results may differ under the same version number.
fn build() -> Option<String> {
    let program = std::env::current_exe().ok()?.metadata().ok()?;
    Some(format!("{} {:?}", program.len(), program.modified().ok()?))
}
