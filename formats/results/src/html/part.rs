//! The part as it was read, in rows of a name and a text.

use crate::{Dimension, Part, Report, rounded};

pub(crate) fn part_rows(part: &Part, report: &Report) -> Vec<(&'static str, String)> {
    let unit = report.units.unit_for(part.length.max(1.0), Dimension::Length);
    let size = |length: f64| format!("{} {}", rounded(length / unit.size, 5), unit.symbol);
    let triple =
        |vector: [f64; 3]| vector.map(|part| rounded((part * 1e4).round() / 1e4, 7)).join(", ");
    let mut rows = vec![
        ("Length", size(part.length)),
        ("Greatest diameter", size(part.diameter)),
        ("Volume", report.units.show(part.volume, Dimension::Volume)),
    ];
    rows.extend(part.materials.iter().map(|material| {
        let figures = [
            ("modulus", Some(material.modulus), Dimension::Stress),
            ("Poisson's ratio", Some(material.poisson), Dimension::Ratio),
            ("density", material.density, Dimension::Density),
            ("yield", material.yield_strength, Dimension::Stress),
        ];
        let known = figures.into_iter().filter_map(|(name, amount, dimension)| {
            Some(format!("{name} {}", report.units.show(amount?, dimension)))
        });
        ("Material", Vec::from_iter(known).join(", "))
    }));
    if let Some(file) = &part.file {
        rows.insert(0, ("Body", format!("{} in {}", part.name, file.display())));
        let (origin, [x, y, _]) = (triple(part.origin), part.axes.map(triple));
        rows.push((
            "Axes in CAD space",
            format!("x along ({x}), y along ({y}), from ({origin}) mm"),
        ));
    }
    rows
}
