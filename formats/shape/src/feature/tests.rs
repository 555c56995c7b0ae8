use super::*;
use crate::profile::{Profile, Spline};
use crate::{FaceInfo, FaceKind, Loop, Outline, Segment, Vertex};

fn prism(length: f64, profile: Profile) -> Segment {
    Segment::Prism { length, outline: profile.outline(0.0).unwrap() }
}

fn segments() -> Vec<Segment> {
    vec![
        Segment::Round { length: 1.0, diameter: [33.0, 35.0], bore: [0.0; 2] },
        Segment::round(19.0, 35.0, 0.0),
        Segment::round(10.0, 42.0, 0.0),
        prism(30.0, Profile::Keyway { diameter: 42.0, width: 12.0, depth: 5.0, count: 1 }),
        Segment::round(10.0, 42.0, 0.0),
        Segment::round(2.0, 33.0, 0.0),
        Segment::round(18.0, 35.0, 0.0),
        Segment::Prism { length: 20.0, outline: Outline::circle(28.0).translated([12.0, 0.0]) },
        Segment::Round { length: 30.0, diameter: [30.0, 26.0], bore: [0.0; 2] },
        prism(40.0, Profile::Spline(Spline::standard("6x21x25").unwrap())),
        prism(10.0, Profile::Flat { diameter: 20.0, depth: 0.3, count: 1 }),
        Segment::round(10.0, 20.0, 8.0),
    ]
}

fn features(segments: Vec<Segment>) -> Features {
    Features::of(&Shape::from_segments("shaft", segments).unwrap()).unwrap()
}

fn locate(features: &Features, words: &str) -> Result<f64, FeatureError> {
    features.locate(words, |text| text.parse().ok())
}

fn summary(features: &Features) -> Vec<(&str, f64, f64)> {
    features
        .all()
        .iter()
        .map(|feature| (feature.label.as_str(), feature.from, feature.to))
        .collect()
}

#[test]
fn every_kind_is_found_and_each_label_leads_back() {
    let features = features(segments());
    let expected = [
        ("1st of 2 Ø35 seats", 1.0, 20.0),
        ("Ø42 seat", 20.0, 70.0),
        ("1st of 3 Ø35 shoulders", 20.0, 20.0),
        ("keyway", 30.0, 60.0),
        ("Ø33 groove", 70.0, 72.0),
        ("2nd of 3 Ø35 shoulders", 70.0, 70.0),
        ("2nd of 2 Ø35 seats", 72.0, 90.0),
        ("Ø28 pin", 90.0, 110.0),
        ("3rd of 3 Ø35 shoulders", 90.0, 90.0),
        ("taper", 110.0, 140.0),
        ("spline", 140.0, 180.0),
        ("Ø25 shoulder", 140.0, 140.0),
        ("Ø20 seat", 180.0, 200.0),
        ("flat", 180.0, 190.0),
        ("Ø20 shoulder", 180.0, 180.0),
        ("Ø8 bore", 190.0, 200.0),
    ];
    assert_eq!(summary(&features), expected);
    for feature in features.all() {
        assert_eq!(locate(&features, &feature.label), Ok(feature.middle()));
    }
}

#[test]
fn a_mesh_has_the_same_features() {
    let faceted = |segment: Segment| match segment {
        Segment::Round { .. } if !segment.is_prismatic() => segment,
        _ => {
            let ring = |corners: Vec<[f64; 2]>| {
                Loop::new(corners.iter().map(|&[y, z]| Vertex::line(y, z)).collect())
            };
            let outline =
                Outline::new(segment.outline(0.5).polygons(0.02).into_iter().map(ring).collect());
            Segment::Prism { length: segment.length(), outline }
        }
    };
    assert_eq!(
        summary(&features(segments().into_iter().map(faceted).collect())),
        summary(&features(segments()))
    );
}

#[test]
fn an_oil_hole_does_not_split_a_pin_but_a_web_does() {
    let off_axis = |length, outline: Outline| Segment::Prism {
        length,
        outline: outline.translated([20.0, 0.0]),
    };
    let drilled = Profile::Keyway { diameter: 30.0, width: 4.0, depth: 20.0, count: 1 };
    let pin = off_axis(15.0, Outline::circle(30.0));
    let web = prism(10.0, Profile::Rectangle { width: 40.0, height: 80.0, radius: 0.0 });
    let hole = off_axis(4.0, drilled.outline(0.0).unwrap());
    let features = features(vec![pin.clone(), hole, pin.clone(), web, pin]);
    let expected = [("1st of 2 Ø30 pins", 0.0, 34.0), ("2nd of 2 Ø30 pins", 44.0, 59.0)];
    assert_eq!(summary(&features), expected);
}

#[test]
fn ribs_are_no_spline_and_a_web_has_no_keyway() {
    let ribs = Spline { teeth: 4, minor: 8.0, major: 30.0, width: 2.0 };
    let web = Profile::Keyway { diameter: 60.0, width: 28.0, depth: 6.0, count: 3 };
    let features = features(vec![prism(50.0, Profile::Spline(ribs)), prism(20.0, web)]);
    assert!(locate(&features, "spline").is_err() && locate(&features, "keyway").is_err());
}

#[test]
fn words_follow_a_feature_that_moves() {
    let mut longer = segments();
    longer[2] = Segment::round(25.0, 42.0, 0.0);
    let (before, after) = (features(segments()), features(longer));
    for (words, x) in [
        ("the second Ø35 seat", 81.0),
        ("LAST  journal ⌀35", 81.0),
        ("End of the keyway", 60.0),
        ("Ø30 taper", 125.0),
    ] {
        assert_eq!(
            (locate(&before, words), locate(&after, words)),
            (Ok(x), Ok(x + 15.0)),
            "{words}"
        );
    }
}

#[test]
fn what_is_gone_or_ambiguous_lists_the_candidates() {
    let features = features(segments());
    for (words, complaint, candidates) in [
        ("Ø35 seat", "ambiguous", 2),
        ("3rd Ø35 seat", "only 2", 2),
        ("2nd of 3 Ø35 seats", "now has 2 such, not 3", 2),
        ("Ø36 seat", "no feature", 4),
        ("hole", "no feature", 16),
        ("0th seat", "no feature", 4),
        ("", "no feature", 16),
    ] {
        let error = locate(&features, words).unwrap_err();
        assert!(error.message.contains(complaint), "{}", error.message);
        assert_eq!(error.candidates.len(), candidates, "{words}");
    }
}

#[test]
fn faces_of_one_name_join_where_they_touch() {
    let face = |name: &str, from, to| FaceInfo {
        name: name.to_owned(),
        entity: 1,
        kind: FaceKind::Cylinder,
        from,
        to,
        radius: None,
    };
    let faces = [
        face("Gear seat", 10.0, 30.0),
        face("NONE", 0.0, 9.0),
        face("Gear seat", 10.0, 30.0),
        face("Seal", 40.0, 44.0),
        face("Seal", 0.0, 4.0),
    ];
    let features = Features(find::named_faces(&faces));
    assert_eq!(locate(&features, "gear seat"), Ok(20.0));
    assert_eq!(locate(&features, "start of 2nd face Seal"), Ok(40.0));
    assert!(locate(&features, "Seal").is_err() && locate(&features, "NONE").is_err());
}
