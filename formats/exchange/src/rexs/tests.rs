use std::io::{Cursor, Write};

use approx::assert_relative_eq;
use nalgebra::{Point3, Vector3};
use sagitta_text::xml::Element;
use serde_json::{Value, json};

use super::*;

const MODEL: &str = include_str!("../../../../examples/gearbox/countershaft.rexs");

fn shaft(text: &str) -> Shaft {
    read_shafts(text.as_bytes()).unwrap().remove(0)
}

fn fault(from: &str, to: &str) -> ReadError {
    assert!(MODEL.contains(from));
    read_shafts(MODEL.replacen(from, to, 1).as_bytes()).unwrap_err()
}

#[test]
fn a_shaft_comes_in_our_units_and_from_its_own_start() {
    let shaft = shaft(MODEL);
    let taper = Segment::Round { length: 120.0, diameter: [40.0, 36.0], bore: [0.0; 2] };
    assert_eq!(
        shaft.segments,
        [Segment::round(40.0, 30.0, 0.0), taper, Segment::round(60.0, 30.0, 10.0)]
    );
    let frame = shaft.frame.unwrap();
    assert_eq!(
        (frame.origin, frame.x, frame.z),
        (Point3::new(0.0, 90.0, 0.0), Vector3::y(), Vector3::z())
    );
    let material = shaft.material.unwrap();
    assert_eq!((material.modulus, material.poisson), (206_000.0, Some(0.3)));
    assert_relative_eq!(material.density.unwrap(), 7.85e-9);
    assert_eq!(shaft.gears, [("Pinion".to_owned(), 100.0)]);
}

#[test]
fn bearings_are_rigid_free_or_elastic() {
    let held = |bearing: &Bearing| (bearing.x, bearing.radial, bearing.bending, bearing.locating);
    let bearings: Vec<_> = shaft(MODEL).bearings.iter().map(held).collect();
    assert_eq!(bearings, [(20.0, f64::INFINITY, 0.0, true), (180.0, 250_000.0, 0.0, false)]);
    let stiff =
        MODEL.replace(">2.5E8<", ">9.999999999999999E22<").replace("rad\">0<", "rad\">1e+15<");
    assert_eq!(held(&shaft(&stiff).bearings[1]), (180.0, f64::INFINITY, f64::INFINITY, false));
}

#[test]
fn a_load_case_overrides_only_what_it_states() {
    let cases = shaft(MODEL).cases;
    let loads: Vec<_> =
        cases.iter().map(|case| (case.loads[0].force, case.loads[0].moment)).collect();
    assert_eq!(
        loads,
        [([0.0, 1200.0, -300.0], [80e3, 0.0, 0.0]), ([0.0, 2000.0, -300.0], [150e3, 0.0, 0.0])]
    );
    assert_relative_eq!(cases[0].speed.unwrap(), 50.0 * std::f64::consts::PI);
}

#[test]
fn faults_are_reported_at_their_place() {
    let gap = fault(">150<", ">151<");
    assert_eq!(
        gap.message,
        "shaft_section 13 begins at u = 151 mm, but the section before it ends at 150 mm"
    );
    assert!(MODEL[gap.place.unwrap().span].starts_with("<component id=\"13\""));
    assert!(fault("N / m\"", "lbf / in\"").message.contains("radial_stiffness in `lbf / in`"));
    assert!(fault(">120<", ">NaN<").message.contains("not a number"));
    assert!(fault("<ref id=\"11\"", "<ref id=\"99\"").message.contains("component 99"));
}

#[test]
fn a_model_cut_off_anywhere_is_refused() {
    for text in [MODEL.trim_end().to_owned(), as_json()] {
        for end in (0..text.len()).step_by(23) {
            assert!(read_shafts(&text.as_bytes()[..end]).is_err(), "cut at {end}");
        }
    }
}

#[test]
fn json_and_zip_say_the_same() {
    assert_eq!(shaft(&as_json()), shaft(MODEL));
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [("notes.txt", "mesh data"), ("Model.REXS", MODEL)] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    let packed = zip.finish().unwrap().into_inner();
    let bodies = crate::read_bodies("box.rexsz", &packed, &ReadOptions::default()).unwrap().bodies;
    assert_eq!(bodies.iter().map(|body| &body.name).collect::<Vec<_>>(), ["Countershaft"]);
}

fn as_json() -> String {
    let number = |text: &str| text.parse::<f64>().ok();
    let id = |element: &Element| element.value("id").unwrap().parse::<u32>().unwrap();
    let attribute = |element: &Element| {
        let (key, value) = match (element.child("array"), number(&element.text)) {
            (Some(array), _) => {
                ("floating_point_array", array.children.iter().map(|c| number(&c.text)).collect())
            }
            (_, Some(number)) if element.value("unit").is_some() => {
                ("floating_point", json!(number))
            }
            _ => ("enum", json!(element.text)),
        };
        json!({"id": element.value("id"), "unit": element.value("unit"), key: value})
    };
    let all = |parent: &Element, each: &dyn Fn(&Element) -> Value| {
        parent.children.iter().map(each).collect::<Value>()
    };
    let component = |e: &Element| json!({"id": id(e), "type": e.value("type"), "name": e.value("name"), "attributes": all(e, &attribute)});
    let member = |e: &Element| json!({"id": id(e), "role": e.value("role")});
    let root = sagitta_text::xml::parse(MODEL).into_root().unwrap();
    let list = |name| root.child(name).unwrap();
    let cases = all(list("load_spectrum"), &|case| json!({"components": all(case, &component)}));
    let relations =
        all(list("relations"), &|e| json!({"type": e.value("type"), "refs": all(e, &member)}));
    let components = all(list("components"), &component);
    json!({"model": {"relations": relations, "components": components, "load_spectrum": {"load_cases": cases}}}).to_string()
}
