//! The studies in `tests/cases`, against values that closed forms and other programs gave.

use crate::support::{Project, repository, value};

/// Checks every row of `expected.tsv` whose study lies in the folder `group`.
fn holds(group: &str) {
    let table = std::fs::read_to_string(repository("tests/cases/expected.tsv")).unwrap();
    let rows = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|row| row[0].split('/').next() == Some(group)).collect();
    assert!(!rows.is_empty());
    for rows in rows.chunk_by(|one, other| one[0] == other[0]) {
        let study = repository("tests/cases").join(rows[0][0]);
        let run = Project::new().run(&["check", "--format", "json", study.to_str().unwrap()]);
        assert!(run.status < 2, "{run:?}");
        let file = run.file();
        for row in rows {
            let [study, name, expected, unit, tolerance, source] = row[..] else {
                panic!("{row:?} is no row of the table");
            };
            let [expected, tolerance] = [expected, tolerance].map(|n| n.parse::<f64>().unwrap());
            let found = value(&file, name);
            assert_eq!(file["values"][name]["unit"], unit, "{study}: {name}");
            assert!(
                (found - expected).abs() <= tolerance * expected.abs(),
                "{study}: {name} is {found}, but {source} gives {expected}"
            );
        }
    }
}

#[test]
fn beam() {
    holds("beam");
}

#[test]
fn profiles() {
    holds("profiles");
}

#[test]
fn solid() {
    holds("solid");
}

#[test]
fn machining() {
    holds("machining");
}

#[test]
fn machine() {
    holds("machine");
}
