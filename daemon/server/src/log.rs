//! Logs with levels, on stderr.

use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::util::SubscriberInitExt;

/// How much a long-running command logs.
#[derive(Debug, Clone, Copy, clap::Args)]
pub(crate) struct Log {
    /// How much to log on stderr: off, error, warn, info or debug
    #[arg(long = "log", value_name = "LEVEL", env = "SAGITTA_LOG", default_value = "info")]
    level: LevelFilter,
}

impl Log {
    /// Starts logging. Libraries are heard only when they warn.
    pub(crate) fn init(self) {
        let targets = Targets::new()
            .with_default(self.level.min(LevelFilter::WARN))
            .with_target(env!("CARGO_CRATE_NAME"), self.level);
        let lines = tracing_subscriber::fmt::layer()
            .with_target(false)
            .with_writer(std::io::stderr)
            // A log on a full disk is no reason to stop.
            .log_internal_errors(false);
        tracing_subscriber::registry().with(lines).with(targets).init();
    }
}
