//! An analysis's values, laid out as tables.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;
use serde::Serialize;

use crate::Dimension::{Angle, Force, Length, Moment, Stress};
use crate::group::{Groups, owner_and_rest};
use crate::{Analysis, Dimension, Units, Value};

/// As many stations as fit across a printed page.
const COLUMNS: usize = 6;
/// A value this small beside the largest of its kind is the solver's rounding, and reads as zero.
const NOISE: f64 = 1e-10;
/// The kinds that are sums, which can cancel. A stiffness is real however far below another it is.
const CANCELLING: [Dimension; 5] = [Length, Angle, Force, Moment, Stress];

/// The values of one analysis, as text.
#[derive(Serialize)]
pub(super) struct Values<'a> {
    /// Those that are of no station, by name.
    whole: Vec<(&'a str, String)>,
    stations: Vec<StationTable<'a>>,
    /// Why the values marked with a star are only estimates.
    estimates: IndexSet<&'a str>,
}

/// Quantities down, and stations across.
#[derive(Serialize)]
struct StationTable<'a> {
    stations: Vec<&'a str>,
    rows: Vec<(&'a str, Vec<String>)>,
}

impl<'a> Values<'a> {
    /// `values` are the analysis's, each with the rest of its name.
    pub(super) fn new(
        analysis: &'a Analysis,
        values: &[(&'a str, &'a Value)],
        units: Units,
    ) -> Self {
        let show = shower(values, units);
        let names = Vec::from_iter(analysis.stations.iter().map(|own| owner_and_rest(&own.name).1));
        let known: HashSet<&str> = names.iter().copied().collect();
        let by_station: Groups<_, _> = (values.iter())
            .map(|&(name, value)| match name.split_once('.') {
                Some((owner, rest)) if known.contains(owner) => (Some(owner), (rest, show(value))),
                _ => (None, (name, show(value))),
            })
            .collect();
        let tables = names.chunks(COLUMNS).map(|names| StationTable::new(names, &by_station));
        Self {
            whole: by_station.of(None).to_vec(),
            stations: tables.filter(|table| !table.rows.is_empty()).collect(),
            estimates: values.iter().filter_map(|(_, value)| value.estimate.as_deref()).collect(),
        }
    }
}

impl<'a> StationTable<'a> {
    fn new(stations: &[&'a str], values: &Groups<Option<&'a str>, (&'a str, String)>) -> Self {
        let columns = Vec::from_iter(stations.iter().map(|&station| values.of(Some(station))));
        let quantities: IndexSet<_> =
            columns.iter().copied().flatten().map(|cell| cell.0).collect();
        let row = |quantity| {
            let cells = columns.iter().map(|column| column.iter().find(|cell| cell.0 == quantity));
            (
                quantity,
                cells.map(|cell| cell.map(|cell| cell.1.clone()).unwrap_or_default()).collect(),
            )
        };
        Self { stations: stations.to_vec(), rows: quantities.into_iter().map(row).collect() }
    }
}

/// Writes any of `values`, with a star on an estimate.
fn shower(values: &[(&str, &Value)], units: Units) -> impl Fn(&Value) -> String + use<> {
    let mut largest: HashMap<Dimension, f64> = HashMap::new();
    for (_, value) in values.iter().filter(|(_, value)| CANCELLING.contains(&value.dimension)) {
        let size = largest.entry(value.dimension).or_default();
        *size = value.amount.abs().max(*size);
    }
    move |value| {
        let floor = NOISE * largest.get(&value.dimension).unwrap_or(&0.0);
        let amount = if value.amount.abs() < floor { 0.0 } else { value.amount };
        units.show(amount, value.dimension) + if value.estimate.is_some() { " *" } else { "" }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_reads_as_zero_but_a_soft_place_beside_a_stiff_one_does_not() {
        let [stiff, soft] = [2e14, 391.0].map(|amount| Value::new(amount, Dimension::Stiffness));
        let [load, rounding] = [100.0, 1e-13].map(|amount| Value::new(amount, Force));
        let values = [("a", &stiff), ("b", &soft), ("c", &load), ("d", &rounding)];
        let show = shower(&values, Units::Metric);
        assert_eq!([show(&soft), show(&rounding)], ["391 N/mm", "0 N"]);
    }
}
