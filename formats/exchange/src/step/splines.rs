//! B-spline curves and surfaces in all the forms that STEP has for them.

use std::iter::repeat_n;

use nalgebra::Point3;
use sagitta_shape::brep::{Knots, SplineCurve, SplineSurface};

use super::record::{Checked, Field, Record};
use super::units::Units;

/// How a spline's type says its knots are spaced, if it does not list them.
const FORMS: [&str; 3] = ["BEZIER", "QUASI_UNIFORM", "UNIFORM"];

/// Whether `record` is a spline `kind`: `CURVE` or `SURFACE`.
pub(super) fn is_spline(record: &Record, kind: &str) -> bool {
    let simple = record.keyword().strip_suffix("_WITH_KNOTS").unwrap_or(record.keyword());
    let form = simple.strip_suffix(kind).and_then(|form| form.strip_suffix('_'));
    form.is_some_and(|form| form == "B_SPLINE" || FORMS.contains(&form))
        || record.is(&format!("B_SPLINE_{kind}"))
}

pub(super) fn curve(record: &Record, units: &Units) -> Checked<SplineCurve> {
    let base = record.base("B_SPLINE_CURVE", 1);
    let points = base.get(1).each(|point| units.point(point))?;
    let listed = record.part("B_SPLINE_CURVE_WITH_KNOTS", 6).map(|own| [own.get(0), own.get(1)]);
    let knots = knots(record, "CURVE", base.get(0).count()?, points.len(), listed)?;
    let weights =
        record.part("RATIONAL_B_SPLINE_CURVE", 6).map(|own| own.get(0).each(Field::number));
    SplineCurve::new(knots, &points, &weights.transpose()?.unwrap_or_default())
        .map_err(|fault| invalid(record, fault))
}

pub(super) fn polyline(record: &Record, points: &[Point3<f64>]) -> Checked<SplineCurve> {
    let knots = knots(record, "CURVE", 1, points.len(), None)?;
    SplineCurve::new(knots, points, &[]).map_err(|fault| invalid(record, fault))
}

pub(super) fn surface(record: &Record, units: &Units) -> Checked<SplineSurface> {
    let base = record.base("B_SPLINE_SURFACE", 1);
    let rows = base.get(2).each(|row| row.each(|point| units.point(point)))?;
    let counts = [rows.len(), rows.first().map_or(0, Vec::len)];
    if rows.iter().any(|row| row.len() != counts[1]) {
        return Err(record.fault("has rows of control points that differ in length"));
    }
    let [u, v] = [0, 1].map(|i| {
        let listed =
            record.part("B_SPLINE_SURFACE_WITH_KNOTS", 8).map(|own| [own.get(i), own.get(i + 2)]);
        knots(record, "SURFACE", base.get(i).count()?, counts[i], listed)
    });
    let weights = record
        .part("RATIONAL_B_SPLINE_SURFACE", 8)
        .map(|own| own.get(0).each(|row| row.each(Field::number)));
    let weights = weights.transpose()?.unwrap_or_default().concat();
    SplineSurface::new([u?, v?], &rows.concat(), &weights).map_err(|fault| invalid(record, fault))
}

/// `listed` holds the multiplicities and the knots, where the record gives them.
fn knots(
    record: &Record,
    kind: &str,
    degree: usize,
    points: usize,
    listed: Option<[Field; 2]>,
) -> Checked<Knots> {
    if degree >= points {
        return Err(record.fault("has too few control points for its degree"));
    }
    let count = points + degree + 1;
    let values = if let Some([repeats, values]) = listed {
        let (repeats, values) = (repeats.each(Field::count)?, values.each(Field::number)?);
        if repeats.len() != values.len() || repeats.iter().sum::<usize>() != count {
            return Err(record.fault("has knots that do not match its control points"));
        }
        values
            .into_iter()
            .zip(repeats)
            .flat_map(|(value, repeats)| repeat_n(value, repeats))
            .collect()
    } else {
        let is = |form: &str| record.is(&format!("{form}_{kind}"));
        let (uniform, step) = (is("UNIFORM"), if is("BEZIER") { degree.max(1) } else { 1 });
        let clamped = |i: usize| (i.clamp(degree, points) - degree).div_ceil(step) as f64;
        (0..count).map(|i| if uniform { i as f64 - degree as f64 } else { clamped(i) }).collect()
    };
    Knots::new(degree, values).map_err(|fault| invalid(record, fault))
}

fn invalid(record: &Record, fault: sagitta_shape::ShapeError) -> sagitta_shape::ShapeError {
    record.fault(format_args!("is invalid: {fault}"))
}
