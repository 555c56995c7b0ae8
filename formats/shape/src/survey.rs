//! Walks a sliced body from end to end, and checks that its sections add up to its volume.

use std::fmt::Debug;

use crate::chain::circle_like;
use crate::course::Course;
use crate::numeric::{gauss, lerp, map_all};
use crate::{Loop, Outline, ShapeError, Stretch};

/// The sections' volume may differ from the faces' by this share. The survey is refined while they
/// differ by more than a tenth of it.
const AGREEMENT: f64 = 2e-3;

/// The panels of three cuts that each round spreads over the length, beside one for each stretch.
const ROUNDS: [f64; 4] = [0.0, 24.0, 120.0, 600.0];

/// A cut that fails is tried again this far off, as shares of the length.
const NUDGES: [f64; 7] = [0.0, 1e-7, 1e-6, -1e-6, 1e-5, -1e-5, 1e-4];

/// Then it is tried at these multiples of the gap between faces, up to this share of the length.
const GAP_NUDGES: [f64; 4] = [1.0, 4.0, -4.0, 16.0];
const MAX_NUDGE: f64 = 2e-3;

/// A cut in a turned stretch that is no set of rings moves these shares of the way to its middle.
const RETREATS: [f64; 4] = [0.01, 0.04, 0.2, 1.0];

/// The share of a cut's chords that may lie in material twice, or in less than none.
const OVERLAP: f64 = 0.01;

/// A body that can be cut square to an axis.
pub(crate) trait Slicer: Debug + Send + Sync {
    /// The section at `x`. An error completes the words "the cut does not close:".
    fn cut(&self, x: f64) -> Result<Outline, ShapeError>;

    /// A mesh's section with all its facets, whose corners lie on the surfaces that they stand for.
    fn facets(&self, _x: f64) -> Option<Outline> {
        None
    }

    /// Its stretches in order, as far as its faces tell them.
    fn courses(&self) -> Vec<Course>;

    /// How far its faces miss each other, in mm.
    fn gap(&self) -> f64;
}

/// A body with its stretches known and its volume confirmed. x counts from its low end.
#[derive(Debug)]
pub(crate) struct Survey {
    slicer: Box<dyn Slicer>,
    courses: Vec<Course>,
    /// The slicer's x of the low end.
    pub start: f64,
    length: f64,
    pub stretches: Vec<Stretch>,
    /// The section of each prismatic stretch.
    sections: Vec<Option<Outline>>,
}

/// What the cuts through one course showed.
struct Finding {
    volume: f64,
    turned: bool,
    section: Option<Outline>,
    fault: Option<ShapeError>,
}

impl Survey {
    pub(crate) fn new(slicer: Box<dyn Slicer>, volume: f64) -> Result<Self, ShapeError> {
        let courses = slicer.courses();
        let (Some(first), Some(last)) = (courses.first(), courses.last()) else {
            return Err(ShapeError::new("the body has no length along its axis"));
        };
        let (start, length) = (first.joints[0][0], last.joints[1][1] - first.joints[0][0]);
        let mut survey =
            Self { slicer, courses, start, length, stretches: Vec::new(), sections: Vec::new() };
        let findings = survey.confirm(volume)?;
        for (course, finding) in survey.courses.iter().zip(findings) {
            let from = survey.stretches.last().map_or(0.0, |stretch| stretch.to);
            let to = if survey.stretches.len() + 1 == survey.courses.len() {
                length
            } else {
                course.ends()[1] - start
            };
            let Finding { turned, section, .. } = finding;
            survey.stretches.push(Stretch { from, to, prismatic: course.prismatic, turned });
            survey.sections.push(section.filter(|_| course.prismatic));
        }
        Ok(survey)
    }

    /// The cut at `x`, from within the stretch of that `index`.
    pub(crate) fn outline(&self, index: usize, x: f64) -> Result<Outline, ShapeError> {
        if let Some(section) = &self.sections[index] {
            return Ok(section.clone());
        }
        let (course, stretch) = (&self.courses[index], &self.stretches[index]);
        let mut outline = self.cut(course, x + self.start)?;
        if !stretch.turned || outline.is_turned() {
            return Ok(outline);
        }
        // A mesh's cross hole may reach a facet's width into the stretch, and cut its end in two.
        for share in RETREATS {
            if outline.loops.iter().all(is_about_axis) {
                break;
            }
            outline = self.cut(course, lerp(x, stretch.middle(), share) + self.start)?;
        }
        Ok(made_round(&outline))
    }

    /// As [`Slicer::facets`].
    pub(crate) fn facets(&self, x: f64) -> Option<Outline> {
        self.slicer.facets(x + self.start)
    }

    /// Cuts ever more finely until the sections give the `volume` of the faces.
    fn confirm(&self, volume: f64) -> Result<Vec<Finding>, ShapeError> {
        let (mut findings, mut found) = (Vec::new(), 0.0);
        for panels in ROUNDS {
            findings = map_all(&self.courses, |course| self.examine(course, panels));
            found = findings.iter().map(|finding| finding.volume).sum();
            if (found - volume).abs() <= 0.1 * AGREEMENT * volume {
                break;
            }
        }
        // Within a hair's breadth, faces that meet only roughly may well fail to close.
        let matters = |(_, course): &(&Finding, &Course)| course.length() > 1e-3 * self.length;
        let serious =
            findings.iter().zip(&self.courses).filter(matters).find_map(|(f, _)| f.fault.clone());
        match serious {
            Some(fault) => Err(fault),
            None if (found - volume).abs() <= AGREEMENT * volume => Ok(findings),
            None => Err(findings.into_iter().find_map(|finding| finding.fault).unwrap_or_else(|| {
                ShapeError::new(format!(
                    "the body's sections add up to {found:.1} mm³, but its faces enclose {volume:.1} mm³"
                ))
            })),
        }
    }

    fn examine(&self, course: &Course, panels: f64) -> Finding {
        let [from, to] = course.ends();
        let count = (panels * (to - from) / self.length).max(panels.cbrt()).ceil().max(1.0) as u32;
        let places: Vec<_> =
            if course.prismatic { vec![(0.5, 1.0)] } else { gauss(count).collect() };
        let mut finding =
            Finding { volume: 0.0, turned: course.may_be_turned, section: None, fault: None };
        let (mut area, mut weights) = (0.0, 0.0);
        for (place, weight) in places {
            let x = lerp(from, to, place);
            match self
                .cut(course, x)
                .and_then(|outline| self.sound(outline, x, finding.section.is_none()))
            {
                Ok(outline) => {
                    area += weight * outline.moments().area;
                    weights += weight;
                    finding.turned &= outline.is_turned();
                    finding.section = Some(outline);
                }
                Err(fault) => finding.fault = Some(fault),
            }
        }
        finding.turned &= weights > 0.0;
        finding.volume = if weights > 0.0 { area / weights * (to - from) } else { 0.0 };
        finding
    }

    /// Cuts at the slicer's `x`, or as close to it as a cut succeeds within the course.
    fn cut(&self, course: &Course, x: f64) -> Result<Outline, ShapeError> {
        let margin = (NUDGES[1] * self.length).min(course.length() / 2.0);
        let (low, high) = (course.joints[0][1] + margin, course.joints[1][0] - margin);
        let inward = if x < low.midpoint(high) { self.length } else { -self.length };
        let attempt = |nudge: f64| {
            let x = (x.min(high).max(low) + nudge * inward).min(high).max(low);
            self.slicer.cut(x).and_then(right_side_out)
        };
        attempt(0.0).or_else(|fault| {
            let gap = self.slicer.gap() / self.length;
            let wider = GAP_NUDGES.map(|gaps| (gaps * gap).clamp(-MAX_NUDGE, MAX_NUDGE));
            NUDGES[1..].iter().chain(&wider).find_map(|nudge| attempt(*nudge).ok()).ok_or_else(
                || {
                    let message =
                        format!("the cut at x = {:.3} mm does not close: {fault}", x - self.start);
                    ShapeError { message, ..fault }
                },
            )
        })
    }

    fn sound(&self, outline: Outline, x: f64, thorough: bool) -> Result<Outline, ShapeError> {
        let x = x - self.start;
        let fault = if outline.loops.is_empty() {
            format!("the body falls apart: it has no material at x = {x:.3} mm")
        } else if thorough && overlap(&outline) > OVERLAP {
            format!("the body passes through itself at x = {x:.3} mm")
        } else {
            return Ok(outline);
        };
        Err(ShapeError::new(fault))
    }
}

fn is_about_axis(ring: &Loop) -> bool {
    let [low, high] = Outline::new(vec![ring.clone()]).bounds();
    (0..2).all(|axis| low[axis] < 0.0 && 0.0 < high[axis])
}

/// Refuses a cut whose moments no section can have.
fn right_side_out(outline: Outline) -> Result<Outline, ShapeError> {
    let moments = outline.moments();
    let is_sound = outline.loops.is_empty() || moments.area > 0.0 && moments.polar() > 0.0;
    is_sound.then_some(outline).ok_or_else(|| ShapeError::new("it crosses itself"))
}

/// Each loop as the circle of its area about the axis.
fn made_round(outline: &Outline) -> Outline {
    Outline::new(outline.loops.iter().map(|ring: &Loop| circle_like(ring, [0.0; 2])).collect())
}

/// Along some lines across `outline`: the length inside it twice or less than never, as a share of
/// the length inside it once.
fn overlap(outline: &Outline) -> f64 {
    if outline.as_tube().is_some() {
        return 0.0;
    }
    let [[_, low], [_, high]] = outline.bounds();
    let polygons = outline.polygons(2e-4 * (high - low));
    let (mut wrong, mut right) = (0.0, 0.0);
    for z in [0.09, 0.27, 0.44, 0.53, 0.71, 0.89].map(|share| lerp(low, high, share)) {
        let sides =
            polygons.iter().flat_map(|points| points.iter().zip(points.iter().cycle().skip(1)));
        let mut crossings: Vec<_> = sides
            .filter(|(a, b)| (a[1] > z) != (b[1] > z))
            .map(|(a, b)| {
                (lerp(a[0], b[0], (z - a[1]) / (b[1] - a[1])), if a[1] > z { 1 } else { -1 })
            })
            .collect();
        crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut depth = 0;
        for pair in crossings.windows(2) {
            depth += pair[0].1;
            match depth {
                0 => {}
                1 => right += pair[1].0 - pair[0].0,
                _ => wrong += pair[1].0 - pair[0].0,
            }
        }
    }
    wrong / f64::max(right, f64::MIN_POSITIVE)
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    /// A bar of Ø20 × 100, whose cuts go wrong beyond some x.
    #[derive(Debug)]
    struct Bar {
        sound_to: f64,
        beyond: Outline,
    }

    fn survey(sound_to: f64, beyond: Outline) -> Result<Survey, ShapeError> {
        Survey::new(Box::new(Bar { sound_to, beyond }), PI * 10_000.0)
    }

    impl Slicer for Bar {
        fn cut(&self, x: f64) -> Result<Outline, ShapeError> {
            Ok(if x < self.sound_to { Outline::circle(20.0) } else { self.beyond.clone() })
        }

        fn courses(&self) -> Vec<Course> {
            vec![Course::between([0.0; 2], [100.0; 2], false, true)]
        }

        fn gap(&self) -> f64 {
            0.0
        }
    }

    #[test]
    fn the_pieces_at_the_end_of_a_turned_stretch_are_not_taken_for_rings() {
        let pieces = [-5.0, 5.0].map(|y| Loop::circle([y, 0.0], 9.0));
        let survey = survey(99.9, Outline::new(pieces.into())).unwrap();
        let tube = survey.outline(0, 99.95).unwrap().as_tube().unwrap();
        assert!((tube.diameter - 20.0).abs() < 1e-9 && tube.bore == 0.0, "{tube:?}");
    }

    #[test]
    fn cuts_that_close_must_still_add_up_to_the_volume() {
        let fault = survey(80.0, Outline::circle(10.0)).unwrap_err().message;
        assert!(fault.contains("add up to 26703.5 mm³, but its faces enclose 31415.9"), "{fault}");
    }

    #[test]
    fn a_cut_that_is_inside_out_is_an_error_even_where_the_survey_took_none() {
        let inside_out = Outline::new(vec![Loop::circle([0.0; 2], 20.0).reversed()]);
        let fault = survey(99.0, inside_out).unwrap().outline(0, 99.5).unwrap_err().message;
        assert_eq!(fault, "the cut at x = 99.500 mm does not close: it crosses itself");
    }
}
