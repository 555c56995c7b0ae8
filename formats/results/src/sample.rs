//! A report for the tests of the renderers.

use std::f64::consts::{PI, TAU};

use sagitta_text::Span;

use crate::figure::{Anchor, Chart, Figure, Mark, MarkKind, Panel, Profile};
use crate::{Analysis, Dimension, Report, Share, Standing, Value, Verdict};

pub(crate) const X: (&str, Dimension) = ("x", Dimension::Length);

fn along(to: f64, y: impl Fn(f64) -> f64) -> impl Iterator<Item = [f64; 2]> {
    (0..=200).map(move |index| to * f64::from(index) / 200.0).map(move |x| [x, y(x)])
}

fn share(cause: &str, fraction: f64, stretch: Option<[f64; 2]>) -> Share {
    Share { cause: cause.to_owned(), fraction, stretch }
}

fn limit(of: &str, amount: f64, dimension: Dimension, max: f64) -> Verdict {
    let standing = if amount > max { Standing::Broken } else { Standing::Holds };
    Verdict {
        of: of.to_owned(),
        span: Span::default(),
        amount,
        dimension,
        min: None,
        max: Some(max),
        standing,
        basis: None,
    }
}

/// A stepped shaft with one of each mark and panel, whose station is called `gear`.
pub(crate) fn shaft(gear: &str) -> Report {
    let name = format!("run.{gear}.deflection");
    let mut value = Value::new(0.105, Dimension::Length);
    value.share_out([
        share("the Ø30 step at x = 170…230", 0.69, Some([170.0, 230.0])),
        share(gear, 0.43, None),
        share("the displaced guide", -0.12, None),
    ]);
    let steps =
        [(0.0, 40.0, 17.5), (40.0, 170.0, 22.5), (170.0, 230.0, 15.0), (230.0, 300.0, 12.5)];
    let mark = |x, kind, label: &str| Mark { x, kind, label: label.to_owned() };
    let profile = Profile {
        outside: steps.iter().flat_map(|&(from, to, r)| [[from, -r, r], [to, -r, r]]).collect(),
        bore: vec![[0.0, -6.0, 6.0], [90.0, -6.0, 6.0], [94.0, 0.0, 0.0], [300.0, 0.0, 0.0]],
        marks: vec![
            mark(0.0, MarkKind::Clamp, "chuck"),
            mark(300.0, MarkKind::Pin, "tail"),
            mark(180.0, MarkKind::Force([300.0, -4000.0, 1200.0]), gear),
            mark(45.0, MarkKind::Spread { to: 100.0, upward: false }, "rotor"),
            mark(125.0, MarkKind::Couple, "thrust"),
            mark(270.0, MarkKind::Torque, "coupling"),
            mark(240.0, MarkKind::Tool, "tool"),
            mark(150.0, MarkKind::Probe, "mid"),
        ],
    };
    let sag = |x: f64| 0.105 * ((PI * x / 300.0).sin() / (0.6 * PI).sin());
    let mut chart = Chart::new(X, ("deflection", Dimension::Length))
        .curve("resultant", along(300.0, sag))
        .curve("y", along(300.0, |x| -0.96 * sag(x)))
        .curve("z", along(300.0, |x| 0.28 * sag(x)));
    chart.anchors = vec![
        Anchor { value: name.clone(), x: Some(180.0) },
        Anchor { value: "run.most".into(), x: None },
    ];
    let blend = |angle: f64| 1.0 / (angle.cos().powi(2) / 12e3 + angle.sin().powi(2) / 31e3);
    let polar = Chart::new(("angle", Dimension::Angle), ("stiffness", Dimension::Stiffness))
        .curve(gear, along(TAU, blend))
        .curve("journal 2", along(TAU, |angle| 0.7 * blend(angle + 0.6)));
    let panels = vec![
        Panel::Profile(profile),
        Panel::Chart(chart),
        Panel::Shares(name.clone()),
        Panel::Polar(polar),
    ];
    Report {
        path: "shaft.sag.xml".into(),
        analyses: vec![Analysis {
            name: "run".into(),
            theory: Some("solid"),
            error_estimate: Some(0.021),
            ..Analysis::default()
        }],
        verdicts: vec![
            limit(&name, 0.105, Dimension::Length, 0.05),
            limit("run.most", 0.11, Dimension::Length, 0.15),
        ],
        values: [(name, value), ("run.most".into(), Value::new(0.11, Dimension::Length))]
            .into_iter()
            .collect(),
        figures: vec![Figure { name: "run".into(), title: format!("run: {gear}"), panels }],
        ..Report::default()
    }
}
