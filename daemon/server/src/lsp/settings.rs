//! What the user may set in the editor.

use sagitta_analysis::Options;
use sagitta_results::Units;
use serde::Deserialize;
use serde_json::Value;

/// What is left out stays as the command line has it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Settings {
    fast: bool,
    units: Option<Units>,
    check_workspace: Option<bool>,
}

impl Settings {
    /// The name that clients keep the settings under.
    pub(crate) const SECTION: &str = "sagitta";

    /// Reads the settings, bare or under their section's name. A `null` holds none.
    pub(crate) fn read(sent: &Value) -> serde_json::Result<Option<Self>> {
        Option::deserialize(sent.get(Self::SECTION).unwrap_or(sent))
    }

    pub(crate) fn applied_to(self, options: Options) -> Options {
        Options { fast: self.fast || options.fast, units: self.units.or(options.units), ..options }
    }

    /// Whether files that are not open are checked too.
    pub(crate) fn checks_workspace(self) -> bool {
        self.check_workspace.unwrap_or(true)
    }
}
