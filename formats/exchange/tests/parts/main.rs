//! Part files, from their bytes to their sections. Expected values are closed forms.

mod assemblies;
mod damage;
mod meshes;
mod saved;
mod solids;
mod triangles;
mod writer;

use proptest::test_runner::{Config, RngSeed};
use sagitta_exchange::{ReadOptions, read_bodies};
use sagitta_shape::{AxisOverride, Shape};

/// The shapes of a file, or its first fault.
fn shapes(name: &str, bytes: impl AsRef<[u8]>) -> Result<Vec<Shape>, String> {
    let read = read_bodies(name, bytes.as_ref(), &ReadOptions::default());
    let bodies = read.map_err(|fault| fault.message)?.bodies;
    let shape = |body| Shape::new(body, &AxisOverride::default()).map_err(|fault| fault.message);
    bodies.iter().map(shape).collect()
}

#[track_caller]
fn shape(name: &str, bytes: impl AsRef<[u8]>) -> Shape {
    let [shape] = shapes(name, bytes).unwrap().try_into().expect("one body");
    shape
}

#[track_caller]
fn assert_refused(name: &str, bytes: impl AsRef<[u8]>, words: &str) {
    let fault = shapes(name, bytes).map(|shapes| shapes[0].volume()).unwrap_err();
    assert!(fault.contains(words), "`{words}` is not in: {fault}");
}

fn area(shape: &Shape, x: f64) -> f64 {
    shape.moments(x).unwrap().area
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}
