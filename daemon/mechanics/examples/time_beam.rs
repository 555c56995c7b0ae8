//! Times the beam solver for `tests/benchmarks/beam.py`.
//!
//! Reads a shaft from stdin, a line of `length diameter force` for each step, with the force along y
//! at the step's start. It lies on pins at its ends and at its middle joint. Prints the seconds for
//! one solve, from sections to the stiffness and deflection at every joint, and the greatest of those
//! deflections.

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};

use sagitta_mechanics::beam::{Beam, Load, Support};
use sagitta_mechanics::flexibility::{FlexibilityError, SectionProperties, Stretch, Variation};
use sagitta_mechanics::{Flexibility, Material};

const TIMED_FOR: Duration = Duration::from_millis(500);

fn solve(steps: &[[f64; 3]]) -> Result<f64, Box<dyn Error>> {
    let mut x = 0.0;
    let stretch = |&[length, ..]: &[f64; 3]| {
        x += length;
        Stretch { from: x - length, to: x, variation: Variation::Constant }
    };
    let stretches: Vec<_> = steps.iter().map(stretch).collect();
    let part = Flexibility::from_sections::<FlexibilityError>(&stretches, |index, _| {
        Ok(SectionProperties::tube(Material::STEEL, steps[index][1], 0.0))
    })?;
    let middle = stretches[steps.len() / 2].from;
    let beam =
        Beam::new(&part, &[Support::pin(0.0).anchored(), Support::pin(middle), Support::pin(x)])?;
    let forces =
        stretches.iter().zip(steps).map(|(s, step)| Load::force(s.from, [0.0, step[2], 0.0]));
    let solution = beam.solve(&forces.collect::<Vec<_>>())?;
    let deflections = stretches.iter().map(|stretch| {
        black_box(beam.compliance(stretch.from));
        solution.motion(stretch.from).deflection()
    });
    Ok(deflections.fold(0.0, f64::max))
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    let numbers: Vec<f64> = text.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    let (steps, _) = numbers.as_chunks::<3>();
    let (start, mut times) = (Instant::now(), Vec::new());
    while start.elapsed() < TIMED_FOR {
        let one = Instant::now();
        black_box(solve(black_box(steps))?);
        times.push(one.elapsed());
    }
    times.sort();
    println!("{} {}", times[times.len() / 2].as_secs_f64(), solve(steps)?);
    Ok(())
}
