//! Parts that are placed in assemblies.

use approx::assert_relative_eq;
use nalgebra::{Point3, Vector3};

use crate::writer::{Product, STEPPED, STEPPED_VOLUME, Step};
use crate::{assert_refused, shapes};

fn shaft(step: &mut Step) -> Product {
    let solid = step.turned(&STEPPED);
    step.product("Shaft", &solid)
}

/// Each of `levels` assemblies holds the one below it `copies` times.
fn tower(levels: usize, copies: usize) -> String {
    let mut step = Step::new();
    let (mut below, at) = (shaft(&mut step), step.on_axis(0.0));
    for _ in 0..levels {
        let above = step.assembly("Level");
        (0..copies).for_each(|_| step.place(&below, &above, &at));
        below = above;
    }
    step.text()
}

#[test]
fn nested_and_repeated_parts_keep_their_own_units() {
    let mut step = Step::new();
    step.unit = 25.4;
    let shaft = shaft(&mut step);
    step.unit = 1000.0;
    let pair = step.assembly("Pair");
    for z in [0.0, 500.0] {
        let at = step.on_axis(z);
        step.place(&shaft, &pair, &at);
    }
    step.unit = 1.0;
    let machine = step.assembly("Machine");
    let at = step.placement([7.0, 8.0, 9.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]);
    step.place(&pair, &machine, &at);

    let placed = shapes("a.step", step.text()).unwrap();
    assert_eq!(placed.iter().map(|s| s.name()).collect::<Vec<_>>(), ["Shaft#1", "Shaft#2"]);
    for (shaft, x) in placed.iter().zip([7.0, 507.0]) {
        assert_relative_eq!(shaft.volume(), STEPPED_VOLUME, max_relative = 1e-9);
        assert_relative_eq!(shaft.frame().x, Vector3::x(), epsilon = 1e-12);
        assert_relative_eq!(shaft.frame().origin, Point3::new(x, 8.0, 9.0), epsilon = 1e-9);
    }
}

#[test]
fn a_circle_of_assemblies_is_an_error_even_beside_a_sound_part() {
    let mut step = Step::new();
    shaft(&mut step);
    let (a, b, at) = (step.assembly("A"), step.assembly("B"), step.on_axis(0.0));
    step.place(&a, &b, &at);
    step.place(&b, &a, &at);
    assert_refused("a.step", step.text(), "is a part of itself");
}

#[test]
fn assemblies_past_the_limits_are_refused() {
    assert_eq!(shapes("a.step", tower(64, 1)).unwrap().len(), 1);
    assert_refused("a.step", tower(66, 1), "nested more than 64 deep");
    assert_refused("a.step", tower(40, 2), "past 200000 placed parts");
}
