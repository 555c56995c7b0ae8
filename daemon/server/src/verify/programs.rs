//! Runs the mesher and the solver.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, bail, ensure};
use sagitta_analysis::Opinion;
use sagitta_results::text::inert;

use super::Solved;

const INSTALL: &str = "\
  Debian, Ubuntu: sudo apt install gmsh calculix-ccx
  conda:          conda install -c conda-forge gmsh calculix
  FreeCAD brings both in its bin folder; name them with --gmsh and --ccx";
/// How many lines of a program's complaints are passed on.
const LINES_SHOWN: usize = 4;

/// Where the two programs are.
#[derive(Debug, Clone, clap::Args)]
pub struct Programs {
    /// The mesher
    #[arg(long, value_name = "PROGRAM", env = "SAGITTA_GMSH", default_value = "gmsh")]
    gmsh: PathBuf,
    /// CalculiX's solver
    #[arg(long, value_name = "PROGRAM", env = "SAGITTA_CCX", default_value = "ccx")]
    ccx: PathBuf,
}

impl Programs {
    /// Says what to install, if one of them does not start.
    pub fn check(&self) -> anyhow::Result<()> {
        let programs = [("gmsh", &self.gmsh, "--version"), ("CalculiX", &self.ccx, "-v")];
        let absent =
            programs.iter().filter(|(_, path, flag)| command(path).arg(flag).output().is_err());
        let absent: Vec<_> =
            absent.map(|(name, path, _)| format!("{name} (`{}`)", path.display())).collect();
        ensure!(
            absent.is_empty(),
            "verify needs {}, which could not be started. To install:\n  {INSTALL}",
            absent.join(" and ")
        );
        Ok(())
    }

    /// Meshes the part with about so many unknowns, and solves each load case, all in `folder`.
    pub fn solve(&self, opinion: &Opinion, unknowns: f64, folder: &Path) -> anyhow::Result<Solved> {
        let write = |name: &str, bytes: &[u8]| {
            fs::write(folder.join(name), bytes)
                .with_context(|| format!("cannot write in {}", folder.display()))
        };
        fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
        opinion.part_file.iter().try_for_each(|(name, bytes)| write(name, bytes))?;
        write("mesh.geo", opinion.mesh_script(unknowns)?.as_bytes())?;
        let jobs = opinion.jobs(&run(
            &self.gmsh,
            &["mesh.geo", "-3", "-o", "mesh.msh"],
            folder,
            "mesh.msh",
        )?)?;
        let mut results = Vec::new();
        for (number, job) in (1..).zip(&jobs) {
            eprintln!(
                "solving load case {number} of {} with {} unknowns",
                jobs.len(),
                job.unknowns
            );
            let name = format!("case-{number}");
            write(&format!("{name}.inp"), job.deck().as_bytes())?;
            results.push(run(&self.ccx, &["-i", &name], folder, &format!("{name}.dat"))?);
        }
        Ok(Solved {
            unknowns: jobs.first().map_or(0, |job| job.unknowns),
            answers: opinion.answers(&jobs, &results)?,
        })
    }
}

/// A relative path must still hold when the program starts in another folder.
fn command(program: &Path) -> Command {
    let is_path = program.components().count() > 1;
    let absolute = std::path::absolute(program).ok().filter(|_| is_path);
    let mut command = Command::new(absolute.as_deref().unwrap_or(program));
    command.stdin(Stdio::null());
    command
}

/// Returns the text of the file `product`. CalculiX's exit status does not show its errors.
fn run(program: &Path, arguments: &[&str], folder: &Path, product: &str) -> anyhow::Result<String> {
    // What an earlier run left must not pass for this one's.
    _ = fs::remove_file(folder.join(product));
    let name = program.display();
    let output = command(program)
        .args(arguments)
        .current_dir(folder)
        .output()
        .with_context(|| format!("cannot run {name}"))?;
    let log = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    let is_error =
        |line: &&str| line.trim_start().starts_with("*ERROR") || line.starts_with("Error");
    let complaints: Vec<_> =
        log.lines().skip_while(|line| !is_error(line)).take(LINES_SHOWN).map(inert).collect();
    if !output.status.success() || !complaints.is_empty() {
        bail!(
            "{name} failed ({}); --keep DIR keeps its files\n{}",
            output.status,
            complaints.join("\n")
        );
    }
    fs::read_to_string(folder.join(product)).with_context(|| format!("{name} wrote no {product}"))
}
