use proptest::prelude::*;

use super::*;

const SOLVERS: [(Solver, &str); 3] =
    [(Solver::Calculix, "** "), (Solver::Nastran, "$ "), (Solver::Apdl, "! ")];

/// A flat bar, clamped at one end and resting on a displaced spring at the other.
fn propped_bar() -> Deck {
    let clamp = (0..6).map(|freedom| Restraint { place: 0, freedom, stiffness: None, offset: 0.0 });
    let prop = Restraint { place: 1, freedom: 1, stiffness: Some(500.0), offset: 0.5 };
    Deck {
        nodes: vec![[0.0; 3], [100.0, 0.0, 0.0]],
        materials: vec![Material { modulus: 260e3, poisson: 0.3, density: None }],
        sections: vec![Section {
            material: 0,
            area: 72.0,
            direction: [1.0, 0.0],
            bending: [216.0, 864.0],
            torsion: 594.0,
            shear_factors: Some([0.8, 0.5]),
        }],
        bars: vec![Bar { nodes: [0, 1], section: 0 }],
        restraints: clamp.chain([prop]).collect(),
        loads: vec![(1, [0.0, 10.0, 0.0, 7.0, 0.0, 0.0])],
        ..Deck::default()
    }
}

#[test]
fn apdl_takes_second_moments_about_its_axes_and_moves_the_springs_foot() {
    let text = propped_bar().write(Solver::Apdl);
    for line in [
        "SECDATA,72.,864.,0.,216.,0.,594.",
        "SECCONTROL,3600000.,,5760000.",
        "E,1,2,3",
        "R,8,500.",
        "D,10,UY,0.5",
        "F,2,FY,10.",
        "F,2,MX,7.",
    ] {
        assert!(text.lines().any(|own| own == line), "{line} is not in\n{text}");
    }
}

#[test]
fn a_displaced_spring_pulls_where_its_foot_cannot_move() {
    assert!(propped_bar().write(Solver::Calculix).contains("*CLOAD\n2, 2, 260.\n2, 4, 7.\n"));
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    #[test]
    fn a_real_fits_its_field_and_keeps_its_value(mantissa in -10.0..10.0f64, exponent in -120..120, width in 15..21usize) {
        let value = mantissa * 10f64.powi(exponent);
        let text = real(value, width);
        prop_assert!(text.len() <= width && text.contains('.'), "{text}");
        prop_assert!((text.parse::<f64>().unwrap() - value).abs() <= 1e-7 * value.abs(), "{text}");
    }

    #[test]
    fn names_stay_inside_comments(name in "(\\PC|\n|\r|\\$|\\*END STEP){0,200}") {
        let named = Deck { comments: vec![name.clone()], stations: vec![(name, 1)], ..propped_bar() };
        for (solver, marker) in SOLVERS {
            let commands = |deck: &Deck| {
                let text = deck.write(solver);
                text.lines().filter(|line| !line.starts_with(marker)).map(str::to_owned).collect::<Vec<_>>()
            };
            prop_assert_eq!(commands(&named), commands(&propped_bar()));
            let text = named.write(solver);
            prop_assert!(text.is_ascii() && text.lines().all(|line| line.len() <= 72 && line.rfind('$').unwrap_or(0) == 0));
        }
    }
}
