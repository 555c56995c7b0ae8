use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::machining::conditions::*;

/// A limit that is just used up at 0.3 mm/rev and 2000 mm/s, when `usage` is 1.
fn law(usage: f64, feed: f64, speed: f64) -> Usage<'static> {
    Box::new(move |at| usage * (at.feed / 0.3).powf(feed) * (at.speed / 2000.0).powf(speed))
}

#[test]
fn names_the_limits_that_bind() {
    let best = fastest(&[
        law(0.5, 1.0, 0.0),
        law(1.0, 2.0, 0.0),
        law(1.0, 1.75, 5.0),
        law(0.1, 0.75, 0.85),
    ])
    .unwrap();
    assert_eq!(best.binding, [1, 2]);
    assert_close(best.conditions.feed, 0.3, 1e-6);
    assert_close(best.conditions.speed, 2000.0, 1e-6);
}

#[test]
fn names_the_limits_that_conflict() {
    let limits = [law(1.0, 0.0, 1.0), law(2.0, -1.0, 0.0), law(1.0, 1.0, 1.0), law(1.0, 2.0, 0.0)];
    assert_eq!(fastest(&limits), Err(ConditionsError::Conflict(vec![1, 3])));
    assert_eq!(
        fastest(&[law(1.0, 1.0, 0.0), law(2.0, 0.0, 0.0)]),
        Err(ConditionsError::Conflict(vec![1]))
    );
    assert_eq!(fastest(&[law(1.0, 1.0, 0.0)]), Err(ConditionsError::Unbounded));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn agrees_with_a_search_of_every_feed_and_speed(drawn in vec((0.3..2.5f64, -0.5..2.0f64, -0.5..3.0f64), 3..7)) {
        const STEPS: u32 = 200;
        // The machine's ranges: a factor of 4 each way. The first two laws drawn make one sum.
        let mut limits = vec![law(0.25, 1.0, 0.0), law(0.25, -1.0, 0.0), law(0.25, 0.0, 1.0), law(0.25, 0.0, -1.0)];
        let mut laws = drawn.iter().map(|&(usage, feed, speed)| law(usage, feed, speed));
        let (first, second) = (laws.next().unwrap(), laws.next().unwrap());
        limits.extend(laws);
        limits.push(Box::new(move |at| first(at).midpoint(second(at))));

        let factor = |step: u32| 16f64.powf(f64::from(step) / f64::from(STEPS) - 0.5);
        let grid = (0..=STEPS).flat_map(|i| (0..=STEPS).map(move |j| (i, j)));
        let searched = grid
            .map(|(i, j)| Conditions { feed: 0.3 * factor(i), speed: 2000.0 * factor(j) })
            .filter(|&at| limits.iter().all(|usage| usage(at) <= 1.0 + 1e-12))
            .map(|at| at.feed * at.speed)
            .fold(0.0, f64::max);
        match fastest(&limits) {
            Ok(Optimum { conditions, .. }) => {
                prop_assert!(limits.iter().all(|usage| usage(conditions) <= 1.0 + 1e-5));
                prop_assert!(conditions.feed * conditions.speed >= searched * (1.0 - 1e-3));
            }
            Err(error) => prop_assert!(matches!(error, ConditionsError::Conflict(_)) && searched == 0.0),
        }
    }
}
