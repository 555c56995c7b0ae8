//! The file that `--out` names.

use std::path::Path;

use anyhow::{Context, ensure};
use sagitta_analysis::FileKind;
use sagitta_results::Input;

use crate::paths::shown;

/// Writes `bytes`, but never over a study, a part or any other of the `inputs`.
pub(super) fn save<'a>(
    out: &Path,
    bytes: &[u8],
    inputs: impl IntoIterator<Item = &'a Input>,
) -> anyhow::Result<()> {
    let mut inputs = inputs.into_iter().filter_map(|input| input.path.canonicalize().ok());
    let is_input = out.canonicalize().is_ok_and(|out| inputs.any(|input| input == out));
    ensure!(
        !is_input && FileKind::of(out).is_none(),
        "--out names a study, a part or a library; give the output a name of its own"
    );
    crate::atomic::write_out(out, bytes).with_context(|| format!("cannot write {}", shown(out)))
}
