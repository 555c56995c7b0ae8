//! Runs the mesher and the solver.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, bail, ensure};
use sagitta_analysis::Opinion;

use super::Solved;

const INSTALL: &str = "Install them with `sudo apt install gmsh calculix-ccx` or \
    `conda install -c conda-forge gmsh calculix`, or name FreeCAD's own with --gmsh and --ccx";
/// A mesh is made anew until it has about the size that is wanted, or this often.
const MOST_MESHES: u32 = 4;
/// A mesh that stays this many times too large is not solved.
const MOST_EXCESS: f64 = 4.0;
/// How many lines of a program's complaints are passed on.
const LINES_SHOWN: usize = 2;

/// Where the two programs are.
#[derive(Debug, Clone, clap::Args)]
pub(crate) struct Programs {
    /// The mesher
    #[arg(long, value_name = "PROGRAM", env = "SAGITTA_GMSH", default_value = "gmsh")]
    gmsh: PathBuf,
    /// CalculiX's solver
    #[arg(long, value_name = "PROGRAM", env = "SAGITTA_CCX", default_value = "ccx")]
    ccx: PathBuf,
}

impl Programs {
    /// Says what to install, if one of them does not start.
    pub(crate) fn check(&self) -> anyhow::Result<()> {
        let programs = [("gmsh", &self.gmsh, "--version"), ("CalculiX", &self.ccx, "-v")];
        let absent =
            programs.iter().filter(|(_, path, flag)| command(path).arg(flag).output().is_err());
        let absent: Vec<_> =
            absent.map(|(name, path, _)| format!("{name} (`{}`)", path.display())).collect();
        ensure!(
            absent.is_empty(),
            "verify needs {}, which could not be started. {INSTALL}",
            absent.join(" and ")
        );
        Ok(())
    }

    /// Meshes the part with about so many unknowns, and solves each load case, all in `folder`.
    pub(crate) fn solve(
        &self,
        opinion: &Opinion,
        unknowns: f64,
        folder: &Path,
    ) -> anyhow::Result<Solved> {
        fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
        opinion.part_file.iter().try_for_each(|(name, bytes)| write(folder, name, bytes))?;
        let jobs = opinion.jobs(&self.mesh(opinion, unknowns, folder)?)?;
        let mut results = Vec::new();
        for (number, job) in (1..).zip(&jobs) {
            eprintln!(
                "solving load case {number} of {} with {} unknowns",
                jobs.len(),
                job.unknowns
            );
            let name = format!("case-{number}");
            write(folder, &format!("{name}.inp"), job.deck().as_bytes())?;
            results.push(run(&self.ccx, &["-i", &name], folder, &format!("{name}.dat"))?);
        }
        Ok(Solved {
            unknowns: jobs.first().map_or(0, |job| job.unknowns),
            answers: opinion.answers(&jobs, &results)?,
        })
    }

    /// Thin walls and small details take more unknowns than the part's volume suggests.
    fn mesh(&self, opinion: &Opinion, wanted: f64, folder: &Path) -> anyhow::Result<String> {
        eprintln!("meshing for about {wanted:.0} unknowns");
        let (mut asked, mut found, mut has_failed) = (wanted, 0.0, false);
        for attempt in 1..=MOST_MESHES {
            let is_last = attempt == MOST_MESHES;
            write(folder, "mesh.geo", opinion.mesh_script(asked)?.as_bytes())?;
            // The slower algorithm, and then finer facets, mend faces whose facets cross.
            let algorithm = if has_failed { "meshadapt" } else { "front2d" };
            let arguments = ["mesh.geo", "-3", "-algo", algorithm, "-o", "mesh.msh"];
            let mesh = match run(&self.gmsh, &arguments, folder, "mesh.msh") {
                Ok(mesh) => mesh,
                Err(error) if is_last => return Err(error),
                Err(_) => {
                    asked *= if has_failed { 2.0 } else { 1.0 };
                    has_failed = true;
                    continue;
                }
            };
            found = opinion.unknowns(&mesh)? as f64;
            let ratio = found / wanted;
            if (0.7..1.4).contains(&ratio) || is_last && ratio < MOST_EXCESS {
                return Ok(mesh);
            }
            asked /= ratio;
        }
        bail!("the part's details take {found} unknowns or more; raise --unknowns")
    }
}

fn write(folder: &Path, name: &str, bytes: &[u8]) -> anyhow::Result<()> {
    let written = fs::write(folder.join(name), bytes);
    written.with_context(|| format!("cannot write in {}", folder.display()))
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
        log.lines().skip_while(|line| !is_error(line)).take(LINES_SHOWN).map(str::trim).collect();
    if !output.status.success() || !complaints.is_empty() {
        let why =
            if complaints.is_empty() { output.status.to_string() } else { complaints.join(" ") };
        bail!("{name} failed: {why} (--keep DIR keeps its files)");
    }
    fs::read_to_string(folder.join(product)).with_context(|| format!("{name} wrote no {product}"))
}
