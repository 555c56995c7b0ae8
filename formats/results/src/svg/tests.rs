use std::f64::consts::{PI, TAU};

use sagitta_text::{Span, xml};

use super::{Theme, render};
use crate::figure::{Anchor, Chart, Figure, Mark, MarkKind, Panel, Profile};
use crate::{Analysis, Dimension, Report, Share, Standing, Units, Value, Verdict};

const X: (&str, Dimension) = ("x", Dimension::Length);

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
    }
}

/// A stepped shaft with one of each mark and panel, whose station is called `gear`.
fn shaft(gear: &str) -> Report {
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

fn drawn(report: &Report) -> String {
    render(&report.figures[0], report, Theme::Light)
}

fn assert_sound(svg: &str) {
    assert!(xml::parse(svg).errors.is_empty(), "{svg}");
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
}

#[test]
fn a_figure_shows_its_units_limits_and_weak_stretch() {
    let svg = drawn(&shaft("gear"));
    assert_sound(&svg);
    for text in [
        ">deflection (µm)<",
        ">x (mm)<",
        ">stiffness (N/µm)<",
        ">gear 105 µm breaks max 50 µm<",
        ">most 110 µm (max 150 µm)<",
        ">x = 170…230 gives 69% of run.gear.deflection<",
        ">gear: 12 N/µm to 31 N/µm<",
        ">theory: solid ±2.1%<",
    ] {
        assert!(svg.contains(text), "{text} is not in {svg}");
    }
}

#[test]
fn a_value_is_drawn_at_its_place_on_the_axes() {
    let svg = drawn(&shaft("gear"));
    let number = |line: &str, key: &str| -> f64 {
        line.split(&format!(" {key}=\""))
            .nth(1)
            .unwrap()
            .split('"')
            .next()
            .unwrap()
            .parse()
            .unwrap()
    };
    let line = |part: &str, end: &str| {
        svg.lines().find(|line| line.contains(part) && line.contains(end)).unwrap()
    };
    let tick = |text: &str| number(line("\"end\"", &format!(">{text}<")), "y") - 4.0;
    let dot = line("<circle", "#c62828");
    assert!((number(dot, "cy") - (tick("0") + 1.05 * (tick("100") - tick("0")))).abs() < 0.2);
    let tick = |text: &str| number(line("\"middle\"", &format!(">{text}<")), "x");
    assert!((number(dot, "cx") - (tick("0") + 0.6 * (tick("300") - tick("0")))).abs() < 0.2);
}

#[test]
fn inches_reach_the_axes() {
    let svg = drawn(&Report { units: Units::Inch, ..shaft("gear") });
    assert!(svg.contains(">x (in)<") && svg.contains(">deflection (in)<"));
}

#[test]
fn users_names_stay_text() {
    let svg = drawn(&shaft("<script>\u{1}\"&"));
    assert_sound(&svg);
    assert!(!svg.contains("<script") && !svg.contains('\u{1}') && svg.contains("&lt;script"));
}

#[test]
fn the_themes_differ_only_in_colour() {
    let report = shaft("gear");
    let [light, dark] =
        [Theme::Light, Theme::Dark].map(|theme| render(&report.figures[0], &report, theme));
    let colourless =
        |svg: &str| svg.split('#').skip(1).map(|rest| rest[6..].to_owned()).collect::<String>();
    assert_ne!(light, dark);
    assert_eq!(colourless(&light), colourless(&dark));
}

#[test]
fn empty_level_and_broken_curves_still_draw() {
    let curves: [&[[f64; 2]]; 5] = [
        &[],
        &[[1.0, 0.0]],
        &[[0.0, 5.0], [1.0, 5.0]],
        &[[0.0, f64::NAN], [f64::INFINITY, 1.0]],
        &[[1e-300, 1e300]],
    ];
    for points in curves {
        let chart = Chart::new(X, X).curve("a", points.iter().copied());
        let panels = vec![
            Panel::Profile(Profile::default()),
            Panel::Chart(chart),
            Panel::Shares("none".into()),
        ];
        assert_sound(&render(
            &Figure { name: "a".into(), title: String::new(), panels },
            &Report::default(),
            Theme::Dark,
        ));
    }
}

#[test]
fn a_long_curve_keeps_its_spike_and_stays_small() {
    let points =
        (0..200_000).map(|index| [f64::from(index), if index == 77_777 { 1.0 } else { 0.0 }]);
    let panels = vec![Panel::Chart(Chart::new(X, X).curve("a", points))];
    let svg = render(
        &Figure { name: "a".into(), title: String::new(), panels },
        &Report::default(),
        Theme::Light,
    );
    let curve = svg.lines().find(|line| line.contains("#1660b8")).unwrap();
    let heights: std::collections::BTreeSet<_> =
        curve.split(',').skip(1).map(|rest| rest.split([' ', '"']).next()).collect();
    assert_eq!(heights.len(), 2);
    assert!(svg.len() < 50_000);
}
