//! The options that every command that solves has in common.

use std::path::PathBuf;

use sagitta_analysis::{Engine, Options};
use sagitta_results::Units;
use sagitta_results::text::{Detail, Text};

use crate::cache::SolidCache;

/// How files are solved.
#[derive(Debug, Clone, clap::Args)]
pub(crate) struct Setup {
    /// Default to Timoshenko's beam theory, not the solid solver, and approximate shear factors
    #[arg(long)]
    fast: bool,
    /// Neither read nor write the cache on disk
    #[arg(long)]
    no_cache: bool,
    /// Where to keep the cache [default: sagitta, in the user's cache folder]
    #[arg(long, value_name = "DIR", env = "SAGITTA_CACHE_DIR")]
    cache_dir: Option<PathBuf>,
    /// The units of text for people [default: as sagitta.xml says, else metric]
    #[arg(long, value_enum)]
    units: Option<UnitSystem>,
}

/// A choice of [`Units`].
#[derive(Debug, Clone, Copy, clap::ValueEnum)]
pub(crate) enum UnitSystem {
    Metric,
    Inch,
}

/// How much is printed of each file.
#[derive(Debug, Clone, Copy, clap::Args)]
pub(crate) struct Verbosity {
    /// Print only warnings and errors
    #[arg(long, short, conflicts_with = "verbose")]
    quiet: bool,
    /// Print every value
    #[arg(long, short)]
    verbose: bool,
}

impl Setup {
    pub(crate) fn engine(&self) -> Engine {
        let cache = self.cache_folder().and_then(|root| SolidCache::open(&root));
        cache.map_or_else(Engine::default, Engine::with_store)
    }

    pub(crate) fn options(&self) -> Options {
        let units = self.units.map(Units::from);
        Options { fast: self.fast, advice: true, draws: true, units, ..Options::default() }
    }

    /// The folder of the cache, unless none is wanted.
    pub(crate) fn cache_folder(&self) -> Option<PathBuf> {
        let usual = || Some(dirs::cache_dir()?.join("sagitta"));
        if self.no_cache { None } else { self.cache_dir.clone().or_else(usual) }
    }

    /// The version, and the options that bear on results.
    pub(crate) fn generator(&self) -> String {
        let fast = if self.fast { " --fast" } else { "" };
        let units = match self.units {
            None => "",
            Some(UnitSystem::Metric) => " --units metric",
            Some(UnitSystem::Inch) => " --units inch",
        };
        format!("sagitta {}{fast}{units}", env!("CARGO_PKG_VERSION"))
    }
}

impl From<UnitSystem> for Units {
    fn from(system: UnitSystem) -> Self {
        match system {
            UnitSystem::Metric => Self::Metric,
            UnitSystem::Inch => Self::Inch,
        }
    }
}

impl Verbosity {
    /// The renderer for stdout.
    pub(crate) fn text(self) -> Text {
        let detail = match (self.quiet, self.verbose) {
            (true, _) => Detail::Findings,
            (_, true) => Detail::Everything,
            _ => Detail::Headlines,
        };
        Text { color: crate::stdout::has_color(), detail }
    }
}
