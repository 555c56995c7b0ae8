//! The outline that a `<segment>` or a library's `<section>` describes.

use sagitta_results::{Code, Diagnostic};
use sagitta_shape::profile::{self, Profile, ProfileError, Spline};
use sagitta_shape::{Loop, Outline, Vertex};
use sagitta_study::Node;

const SPLINE_DIMENSIONS: [&str; 4] = ["teeth", "minor", "major", "width"];

/// The outline of the profile inside `owner`. With none inside, `owner` is round.
///
/// `named` looks up a `<section>`.
pub(crate) fn outline(
    owner: &Node,
    named: impl FnOnce(&Node) -> Result<Outline, Diagnostic>,
) -> Result<Option<Outline>, Diagnostic> {
    let mut profiles = owner.children.iter().filter(|child| !child.is("material"));
    let Some(node) = profiles.next() else { return Ok(None) };
    if let Some(second) = profiles.next() {
        let message = format!("<{}> may hold only one profile", owner.spec.name);
        return Err(Diagnostic::new(Code::Duplicate, second.tag, message)
            .help("draw the two together as an <outline>"));
    }
    refuse_unused(owner, node)?;
    let upright = match node.spec.name {
        "section" => named(node)?,
        "outline" => drawn(node)?,
        _ => {
            let bore = owner.maybe_number("bore").unwrap_or(0.0);
            let fault = |error: ProfileError| {
                fault(if error.dimension() == Some("bore") { owner } else { node }, &error)
            };
            dimensioned(owner, node)?.outline(bore).map_err(fault)?
        }
    };
    Ok(Some(upright.rotated(node.number("angle")?)))
}

/// A dimension that would be ignored is a mistake.
fn refuse_unused(owner: &Node, node: &Node) -> Result<(), Diagnostic> {
    let unused: &[&str] = match node.spec.name {
        "keyway" | "flat" => &[],
        "section" | "outline" | "box" => &["diameter", "bore"],
        _ => &["diameter"],
    };
    match ["end-diameter", "end-bore"]
        .iter()
        .chain(unused)
        .find(|attribute| owner.states(attribute))
    {
        Some(attribute) => Err(owner
            .invalid(attribute, format!("`{attribute}` does not go with <{}>", node.spec.name))),
        None => Ok(()),
    }
}

fn fault(node: &Node, error: &ProfileError) -> Diagnostic {
    node.invalid(error.dimension().unwrap_or_default(), error.to_string())
}

fn dimensioned(owner: &Node, node: &Node) -> Result<Profile, Diagnostic> {
    let (width, height, radius) =
        (node.number("width"), node.number("height"), node.number("radius"));
    let (diameter, depth, count) =
        (owner.number("diameter"), node.number("depth"), node.count("count"));
    Ok(match node.spec.name {
        "rectangle" => Profile::Rectangle { width: width?, height: height?, radius: radius? },
        "hexagon" => Profile::Hexagon { across_flats: node.number("across-flats")? },
        "keyway" => {
            Profile::Keyway { diameter: diameter?, width: width?, depth: depth?, count: count? }
        }
        "flat" => Profile::Flat { diameter: diameter?, depth: depth?, count: count? },
        "box" => Profile::Box {
            width: width?,
            height: height?,
            wall: node.number("wall")?,
            radius: radius?,
        },
        "i-beam" => {
            let (web, flange) = (node.number("web")?, node.number("flange")?);
            Profile::I { width: width?, height: height?, web, flange, radius: radius? }
        }
        _ => Profile::Spline(spline(node)?),
    })
}

/// The spline that a node gives by `size`, or by its four dimensions.
pub(crate) fn spline(node: &Node) -> Result<Spline, Diagnostic> {
    match (
        node.maybe_text("size"),
        SPLINE_DIMENSIONS.into_iter().find(|dimension| node.states(dimension)),
    ) {
        (Some(_), Some(dimension)) => {
            Err(node.invalid(dimension, format!("give either `size` or `{dimension}`, not both")))
        }
        (Some(size), None) => Spline::standard(size).map_err(|error| fault(node, &error)),
        (None, None) => Err(node.lacks("`size`, or `teeth`, `minor`, `major` and `width`")),
        (None, Some(_)) => {
            let (teeth, minor) = (node.count("teeth")?, node.number("minor")?);
            Ok(Spline { teeth, minor, major: node.number("major")?, width: node.number("width")? })
        }
    }
}

fn drawn(node: &Node) -> Result<Outline, Diagnostic> {
    if node.children.is_empty() {
        return Err(node.lacks("a <loop> or a <circle>"));
    }
    let loops: Vec<_> = node.children.iter().map(boundary).collect::<Result<_, _>>()?;
    profile::drawn(&loops).map_err(|error| match error {
        ProfileError::Crossing { index, .. } | ProfileError::EmptyLoop { index } => {
            fault(&node.children[index], &error)
        }
        _ => fault(node, &error),
    })
}

fn boundary(node: &Node) -> Result<Loop, Diagnostic> {
    let place = |node: &Node| Ok::<_, Diagnostic>([node.number("y")?, node.number("z")?]);
    if node.is("circle") {
        return Ok(Loop::circle(place(node)?, node.number("diameter")?));
    }
    let vertex = |(point, next): (&Node, &Node)| {
        let [y, z] = place(point)?;
        let bulge = match (point.maybe_number("radius"), point.maybe_number("bulge")) {
            (Some(_), Some(_)) => {
                return Err(point.invalid("bulge", "give either `radius` or `bulge`, not both"));
            }
            (Some(radius), None) => profile::bulge_of([y, z], place(next)?, radius)
                .map_err(|error| fault(point, &error))?,
            (None, bulge) => bulge.unwrap_or(0.0),
        };
        Ok(Vertex::arc(y, z, bulge))
    };
    node.children
        .iter()
        .zip(node.children.iter().cycle().skip(1))
        .map(vertex)
        .collect::<Result<_, _>>()
        .map(Loop::new)
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use approx::assert_relative_eq;

    use crate::testing::{amount, check, findings};

    fn part(segment: &str) -> sagitta_results::Report {
        check(&format!(
            r#"<part><material name="steel"/><segment length="100" {segment}</segment></part>"#
        ))
    }

    #[test]
    fn an_outline_takes_arcs_and_holes() {
        let report = part(
            r#"><outline><loop><point y="0" z="-10" radius="10"/><point y="0" z="10"/></loop>
               <circle diameter="4" y="5"/></outline>"#,
        );
        assert_relative_eq!(report.part.unwrap().volume, 4600.0 * PI, max_relative = 1e-9);
    }

    #[test]
    fn a_side_force_twists_a_half_disc_about_its_shear_centre() {
        let report = check(
            r#"<part><material modulus="200 GPa" poisson="0"/><segment length="500"><outline>
                 <loop><point y="0" z="-10" radius="10"/><point y="0" z="10"/></loop>
               </outline></segment></part>
               <loadcase name="run" theory="euler-bernoulli">
                 <support at="start" type="clamp"/><force name="tip" at="end" z="10 N"/>
               </loadcase>"#,
        );
        // The centroid lies 4R/3π from the flat, and the shear centre 8R/5π.
        let (arm, torsion) = (10.0 / PI * (8.0 / 5.0 - 4.0 / 3.0), 1e4 * (PI / 2.0 - 4.0 / PI));
        let twist = -10.0 * arm * 500.0 / (1e5 * torsion);
        assert_relative_eq!(amount(&report, "run.tip.twist"), twist, max_relative = 5e-3);
    }

    #[test]
    fn each_fault_points_at_its_dimension() {
        for (segment, code, place) in [
            (r#"diameter="30"><keyway width="31" depth="4"/>"#, "invalid-value", "31"),
            (r#"diameter="30" bore="23"><keyway width="8" depth="4"/>"#, "invalid-value", "23"),
            (r#"diameter="30"><hexagon across-flats="24"/>"#, "invalid-value", "30"),
            (r#"><spline size="6x21x26"/>"#, "invalid-value", "6x21x26"),
            (r#"><spline size="6x21x25" teeth="8"/>"#, "invalid-value", "8"),
            (
                r#"><hexagon across-flats="24"/><flat depth="1"/>"#,
                "duplicate",
                r#"<flat depth="1"/>"#,
            ),
            (
                r#"><outline><circle diameter="9"/><circle diameter="9" y="4"/></outline>"#,
                "invalid-value",
                r#"<circle diameter="9" y="4"/>"#,
            ),
        ] {
            assert_eq!(findings(&part(segment))[1..], [(code, place)]);
        }
    }
}
