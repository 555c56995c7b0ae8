//! An analysis's values, laid out as tables.

use indexmap::IndexSet;
use serde::Serialize;

use crate::{Analysis, Report, Station, Value};

/// As many stations as fit across a printed page.
const COLUMNS: usize = 6;
/// A value this small beside the largest of its kind is the solver's rounding, and reads as zero.
const NOISE: f64 = 1e-10;

/// A value of the whole analysis.
#[derive(Serialize)]
pub(crate) struct Entry<'a> {
    name: &'a str,
    value: String,
}

/// Quantities down, and stations across.
#[derive(Serialize)]
pub(crate) struct StationTable<'a> {
    stations: Vec<&'a str>,
    rows: Vec<(&'a str, Vec<String>)>,
}

pub(crate) fn whole_values<'a>(analysis: &'a Analysis, report: &'a Report) -> Vec<Entry<'a>> {
    let stations: IndexSet<&str> = analysis.stations.iter().map(short_name).collect();
    let at_station =
        |name: &str| name.split_once('.').is_some_and(|(owner, _)| stations.contains(owner));
    let show = shower(analysis, report);
    let whole = report.values_under(&analysis.name).filter(|(name, _)| !at_station(name));
    whole.map(|(name, value)| Entry { name, value: show(value) }).collect()
}

pub(crate) fn station_tables<'a>(
    analysis: &'a Analysis,
    report: &'a Report,
) -> Vec<StationTable<'a>> {
    let show = shower(analysis, report);
    let table = |stations: &'a [Station]| {
        let values = stations.iter().flat_map(|station| report.values_under(&station.name));
        let quantities: IndexSet<&str> = values.map(|(quantity, _)| quantity).collect();
        let cell = |station: &Station, quantity| {
            report.values.get(&format!("{}.{quantity}", station.name)).map(&show)
        };
        let row = |quantity| {
            (
                quantity,
                stations
                    .iter()
                    .map(|station| cell(station, quantity).unwrap_or_default())
                    .collect(),
            )
        };
        StationTable {
            stations: stations.iter().map(short_name).collect(),
            rows: quantities.into_iter().map(row).collect(),
        }
    };
    analysis.stations.chunks(COLUMNS).map(table).filter(|table| !table.rows.is_empty()).collect()
}

fn short_name(station: &Station) -> &str {
    station.name.split_once('.').map_or(&station.name, |(_, rest)| rest)
}

/// Writes the values of one analysis, with a star on an estimate.
fn shower(analysis: &Analysis, report: &Report) -> impl Fn(&Value) -> String + use<> {
    let mut largest = std::collections::HashMap::new();
    for (_, value) in report.values_under(&analysis.name) {
        let size = largest.entry(value.dimension).or_insert(0.0);
        *size = value.amount.abs().max(*size);
    }
    let units = report.units;
    move |value| {
        let floor = if value.dimension == crate::Dimension::Ratio {
            0.0
        } else {
            NOISE * largest[&value.dimension]
        };
        let amount = if value.amount.abs() < floor { 0.0 } else { value.amount };
        units.show(amount, value.dimension) + if value.estimate.is_some() { " *" } else { "" }
    }
}
