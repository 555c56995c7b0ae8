//! A study of one shaft of a gearbox model, with its own bearings, material and loads.

use std::collections::HashSet;

use sagitta_exchange::rexs::{self, Bearing, Case, Gear, Load, Shaft};
use sagitta_results::{Code, Diagnostic, rounded};
use sagitta_text::Span;
use sagitta_text::xml::escape;

use super::comment_lines;
use crate::check::file_name;
use crate::part::PartFile;

const DIGITS: usize = 8;
/// Each of REXS's types of bearing that has a usual limit of slope, with our name for it.
const BEARING_TYPES: [(&str, &str); 6] = [
    ("radial_grooved_ball_bearing", "deep-groove-ball"),
    ("radial_tapered_roller_bearing", "tapered-roller"),
    ("radial_roller_bearing", "cylindrical-roller"),
    ("radial_spherical_roller_bearing", "spherical"),
    ("radial_self_aligning_roller_bearing", "spherical"),
    ("radial_self_aligning_ball_bearing", "self-aligning"),
];

/// `index` counts the file's bodies.
pub(super) fn study(file: &PartFile, index: usize) -> Result<String, Diagnostic> {
    let name = file_name(&file.path);
    let fault =
        |why: String| Diagnostic::new(Code::InvalidPart, Span::default(), format!("{name}: {why}"));
    let shaft =
        &rexs::read_shafts(file.content.bytes()).map_err(|error| fault(error.message))?[index];
    let mut out = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!--\n{}\n-->\n<study version=\"1\">\n  \
         <part file=\"{}\" body=\"{}\">\n    {}\n  </part>\n",
        comment_lines(&caveats(shaft)),
        escape(&name),
        escape(&shaft.name),
        material(shaft)
    );
    for (number, case) in (1..).zip(&shaft.cases) {
        let name =
            if shaft.cases.len() == 1 { "running".to_owned() } else { format!("case-{number}") };
        out += &format!("\n  <loadcase name=\"{name}\"{}>\n", gravity(shaft, case));
        out.extend(elements(shaft, case).iter().map(|element| format!("    {element}\n")));
        out += "  </loadcase>\n";
    }
    Ok(out + "</study>\n")
}

fn caveats(shaft: &Shaft) -> Vec<String> {
    let mut lines = vec!["The part follows the model. Supports and loads are copies, with x, y and z for its u, v and w.".to_owned()];
    if !shaft.gears.is_empty() {
        lines.push(
            "GEAR MESH FORCES ARE MISSING: REXS does not store them. Until each gear's <probe> is"
                .to_owned(),
        );
        lines.push("replaced by a <gear>, deflections are understated, and a support takes all the torque.".to_owned());
    }
    for bearing in &shaft.bearings {
        let name = &bearing.name;
        lines.extend(bearing.other_shaft.iter().map(|other| match bearing.carries {
            true => format!("`{name}` carries `{other}`, WHOSE LOADS ARE MISSING."),
            false => format!("`{name}` joins it to `{other}`, which is taken to stand still."),
        }));
        if bearing.radial == 0.0 {
            lines.push(format!("`{name}` takes no radial force, and is left out."));
        } else if bearing.bending.is_infinite() && !bearing.carries {
            lines.push(format!("`{name}` is rigid against tilt in the model, and so a clamp. Few real bearings are."));
        }
    }
    lines.extend(shaft.notes.iter().map(|note| format!("{note}.")));
    lines
}

fn material(shaft: &Shaft) -> String {
    let Some(material) = shaft.material else {
        return "<!-- The model gives the shaft no material. -->\n    <material name=\"steel\"/>"
            .to_owned();
    };
    let density = material
        .density
        .filter(|&density| density > 0.0)
        .map_or(String::new(), |density| amount("density", density * 1e12, "kg/m^3"));
    let poisson = amount("poisson", material.poisson.unwrap_or(0.3), "");
    format!("<material{}{poisson}{density}/>", amount("modulus", material.modulus, "MPa"))
}

/// The attribute, unless the study would have no density for it.
fn gravity(shaft: &Shaft, case: &Case) -> String {
    let weighs = shaft.material.is_none_or(|own| own.density.is_some_and(|density| density > 0.0));
    let Some(down) = case.gravity.filter(|_| weighs) else { return String::new() };
    let down = down.map(|part| rounded((part * 1e6).round() / 1e6, DIGITS));
    format!(" gravity=\"{}\"", down.join(" "))
}

/// What the model knows of the `<gear>` that should replace its probe.
fn gear_hint(gear: &Gear) -> String {
    let sizes = gear.pitch_diameter.map(|diameter| {
        let helix = amount("helix-angle", gear.helix_angle.to_degrees(), "");
        format!(" It has{}{helix}", amount("pitch-diameter", diameter, ""))
    });
    format!("<!-- A gear, whose mesh force is missing.{} -->", sizes.unwrap_or_default())
}

fn elements(shaft: &Shaft, case: &Case) -> Vec<String> {
    let mut taken = HashSet::new();
    let mut station = |name: &str, x: f64| {
        format!(" name=\"{}\"{}", unique(name, &mut taken), amount("at", x, ""))
    };
    let radial = shaft.bearings.iter().filter(|bearing| bearing.radial > 0.0);
    let (carried, bearings): (Vec<_>, Vec<_>) = radial.partition(|bearing| bearing.carries);
    let locating = bearings.iter().position(|bearing| bearing.locating);
    let mut elements = Vec::new();
    for (index, bearing) in bearings.iter().enumerate() {
        let axial = if locating == Some(index) { " axial=\"true\"" } else { "" };
        elements.push(format!(
            "<support{}{}{axial}/>",
            station(&bearing.name, bearing.x),
            holding(bearing)
        ));
    }
    for load in &case.loads {
        elements.extend(loading(load, &station(&load.name, load.x)));
    }
    for &(x, mass) in &shaft.masses {
        elements.push(format!(
            "<disc{}{}/>",
            amount("at", x, ""),
            amount("mass", mass * 1e3, "kg")
        ));
    }
    for gear in &shaft.gears {
        elements.extend([gear_hint(gear), format!("<probe{}/>", station(&gear.name, gear.x))]);
    }
    for bearing in carried {
        elements.push("<!-- Another shaft rests here, and its load is missing. -->".to_owned());
        elements.push(format!("<probe{}/>", station(&bearing.name, bearing.x)));
    }
    if let Some(speed) = case.speed.filter(|&speed| speed != 0.0) {
        elements.push(format!(
            "<!-- It turns at {} rpm. -->",
            rounded(speed.abs() * 60.0 / std::f64::consts::TAU, DIGITS)
        ));
    }
    elements
}

fn holding(bearing: &Bearing) -> String {
    let mut attributes = String::new();
    if bearing.bending.is_infinite() {
        attributes += " type=\"clamp\"";
    } else if bearing.bending > 0.0 {
        attributes += &amount("tilt-stiffness", bearing.bending / 1e3, "N*m/rad");
    }
    if bearing.radial.is_finite() {
        attributes += &amount("stiffness", bearing.radial, "N/mm");
    }
    let kind = BEARING_TYPES.iter().find(|(theirs, _)| bearing.kind.as_deref() == Some(theirs));
    attributes + &kind.map(|(_, ours)| format!(" bearing=\"{ours}\"")).unwrap_or_default()
}

/// The first element bears the station's name.
fn loading(load: &Load, station: &str) -> Vec<String> {
    let stated = |parts: &[(&str, f64)], unit| -> String {
        parts
            .iter()
            .filter(|(_, size)| *size != 0.0)
            .map(|&(name, size)| amount(name, size, unit))
            .collect()
    };
    let ([x, y, z], [torque, about_y, about_z]) =
        (load.force, load.moment.map(|moment| moment / 1e3));
    let kinds = [
        ("force", stated(&[("x", x), ("y", y), ("z", z)], "N")),
        ("moment", stated(&[("about-y", about_y), ("about-z", about_z)], "N*m")),
        ("torque", stated(&[("value", torque)], "N*m")),
    ];
    let places =
        [station.to_owned()].into_iter().chain(std::iter::repeat(amount("at", load.x, "")));
    let acting = kinds.iter().filter(|(_, sizes)| !sizes.is_empty()).zip(places);
    let elements: Vec<_> =
        acting.map(|((element, sizes), place)| format!("<{element}{place}{sizes}/>")).collect();
    if elements.is_empty() { vec![format!("<probe{station}/>")] } else { elements }
}

fn amount(attribute: &str, size: f64, unit: &str) -> String {
    format!(" {attribute}=\"{}\"", format!("{} {unit}", rounded(size, DIGITS)).trim_end())
}

/// `name` in lower-case words joined by hyphens, with a number if that is taken.
fn unique(name: &str, taken: &mut HashSet<String>) -> String {
    let words: Vec<_> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let base = if words.is_empty() { "station".to_owned() } else { words.join("-").to_lowercase() };
    let mut candidates =
        [base.clone()].into_iter().chain((2..).map(|number| format!("{base}-{number}")));
    candidates.find(|candidate| taken.insert(candidate.clone())).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use approx::assert_relative_eq;

    use crate::testing::{Memory, amount, check_files};
    use crate::{Content, Engine, Job, Options};

    #[test]
    fn the_study_carries_the_models_loads_to_its_bearings() {
        let model = include_str!("../../../../examples/gearbox/countershaft.rexs")
            .replace("\"Pinion", "\"Pulley --&gt;");
        let files = Memory([("box.rexs".into(), Content::new(model.as_str()))].into());
        let job = Job { files: &files, progress: &(), options: Options::default() };
        let study = Engine::default().starting_study(Path::new("box.rexs"), None, &job).unwrap();
        assert!(study.contains("GEAR MESH FORCES ARE MISSING"));

        let report = check_files(&[("box.sag.xml", &study), ("box.rexs", &model)]);
        let reaction = -2000.0 * (215.0 - 20.0) / (180.0 - 20.0);
        assert_relative_eq!(
            amount(&report, "case-2.floating-bearing.reaction-y"),
            reaction,
            max_relative = 1e-9
        );
        assert_relative_eq!(
            amount(&report, "case-2.floating-bearing.deflection-y"),
            -reaction / 250e3,
            max_relative = 1e-9
        );
        assert_relative_eq!(amount(&report, "case-1.pulley-2.torque"), 80e3, max_relative = 1e-9);
        assert_eq!(report.verdicts.len(), 2, "the ball bearing has its usual limit in each case");
    }
}
