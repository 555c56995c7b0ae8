//! A scratch folder to run the binary in, and small inputs whose results have closed forms.

use std::f64::consts::PI;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;

/// Only a hang takes this long, even on a busy computer.
pub(crate) const DEADLINE: Duration = Duration::from_secs(60);
/// A [`bar`] of this diameter holds the limit of [`study`], and one of [`THIN`] breaks it.
pub(crate) const THICK: f64 = 40.0;
pub(crate) const THIN: f64 = 25.0;

/// A folder of the test's own, with a cache of its own beside it.
pub(crate) struct Project(TempDir);

/// What a run of the binary gave.
#[derive(Debug)]
pub(crate) struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Project {
    pub(crate) fn new() -> Self {
        let project = Self(TempDir::with_prefix("sagitta").unwrap());
        fs::create_dir(project.root()).unwrap();
        project
    }

    /// A project that holds these files.
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let project = Self::new();
        files.iter().for_each(|(name, content)| project.write(name, content));
        project
    }

    /// A project with a [`study`] in `a.sag.xml`, of a [`bar`] in `a.step`.
    pub(crate) fn shaft(diameter: f64) -> Self {
        Self::with(&[("a.sag.xml", &study("a.step")), ("a.step", &bar(diameter))])
    }

    pub(crate) fn root(&self) -> PathBuf {
        self.0.path().join("project")
    }

    pub(crate) fn cache(&self) -> PathBuf {
        self.0.path().join("cache")
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    /// Writes a file in place, and makes the folders that it needs.
    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The binary, to be run in this folder.
    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sagitta"));
        command.args(arguments).current_dir(self.root()).env("SAGITTA_CACHE_DIR", self.cache());
        command.env_remove("CLICOLOR_FORCE").env_remove("SAGITTA_LOG");
        command
    }

    pub(crate) fn run(&self, arguments: &[&str]) -> Run {
        let output = self.command(arguments).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Run { status: output.status.code().expect(&stderr), stdout, stderr }
    }

    /// Runs `check --fast --format json` with these further arguments.
    pub(crate) fn check(&self, arguments: &[&str]) -> Run {
        self.run(&[&["check", "--fast", "--format", "json"], arguments].concat())
    }
}

impl Run {
    /// Asserts the exit status.
    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "stdout: {}\nstderr: {}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).expect(&self.stderr)
    }

    /// The result of the first file.
    #[track_caller]
    pub(crate) fn file(&self) -> Value {
        self.json()["files"][0].take()
    }

    /// The paths of all results.
    #[track_caller]
    pub(crate) fn paths(&self) -> Vec<String> {
        let files = self.json()["files"].take();
        files.as_array().unwrap().iter().map(|file| file["path"].as_str().unwrap().into()).collect()
    }
}

/// The codes of a result's warnings and errors.
pub(crate) fn codes(file: &Value) -> Vec<&str> {
    let diagnostics = file["diagnostics"].as_array().unwrap().iter();
    let serious = diagnostics.filter(|diagnostic| diagnostic["severity"] != "note");
    serious.map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect()
}

/// A value of a result, in its fixed unit.
#[track_caller]
pub(crate) fn value(file: &Value, name: &str) -> f64 {
    file["values"][name]["value"].as_f64().unwrap_or_else(|| panic!("no {name} in {file:#}"))
}

/// A STEP file of a round bar, 400 mm long. Diameters from 20 to 99 give files of one size.
pub(crate) fn bar(diameter: f64) -> String {
    include_str!("bar.step.in").replace("{radius}", &format!("{:.3}", diameter / 2.0))
}

/// A study of a [`bar`] on two pins, with 1 kN at its middle, which may deflect by 0.1 mm.
pub(crate) fn study(part: &str) -> String {
    format!(
        r#"<study version="1">
  <part file="{part}"><material modulus="210 GPa" poisson="0.3" density="7850 kg/m^3"/></part>
  <loadcase name="run" theory="euler-bernoulli">
    <support at="start"/>
    <support at="end"/>
    <force name="gear" at="50%" y="1 kN"/>
    <limit of="gear.deflection" max="0.1 mm"/>
  </loadcase>
</study>
"#
    )
}

/// A `sagitta.xml` that loads every STEP file as a [`study`] does, and allows this deflection.
pub(crate) fn gate(most: &str) -> String {
    format!(
        r#"<settings version="1">
  <template name="span">
    <loadcase name="run" theory="euler-bernoulli">
      <support at="start"/>
      <support at="end"/>
      <force name="gear" at="50%" y="1 kN"/>
    </loadcase>
  </template>
  <files match="*.step" template="span">
    <material modulus="210 GPa" poisson="0.3"/>
    <limit of="run.gear.deflection" max="{most}"/>
  </files>
</settings>
"#
    )
}

/// `run.gear.deflection` of a [`study`], in mm: PL³/48EI.
pub(crate) fn deflection(diameter: f64) -> f64 {
    1e3 * 400_f64.powi(3) / (48.0 * 210e3 * PI * diameter.powi(4) / 64.0)
}

/// A path in the repository.
pub(crate) fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// Asserts that a generated file of the repository holds `text`. With `SAGITTA_REGENERATE=1`, it
/// is rewritten first.
#[track_caller]
pub(crate) fn assert_current(path: &str, text: &str) {
    let file = repository(path);
    if std::env::var_os("SAGITTA_REGENERATE").is_some() {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(&file, text).unwrap();
    }
    let kept = fs::read_to_string(file).unwrap_or_default().replace("\r\n", "\n");
    assert!(kept == text, "{path} is out of date: run `SAGITTA_REGENERATE=1 cargo test`");
}

/// Polls until there is something.
#[track_caller]
pub(crate) fn eventually<T>(what: &str, mut probe: impl FnMut() -> Option<T>) -> T {
    let started = Instant::now();
    loop {
        if let Some(found) = probe() {
            return found;
        }
        assert!(started.elapsed() < DEADLINE, "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}
