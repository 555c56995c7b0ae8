//! Three other ways to solve a beam in one plane. None shares code with the solver.

use nalgebra::{Matrix6, Vector6};

use super::{E, second_moment};

/// Initial parameters: the deflection at `x` of a stepped shaft on two pins, under (place, force).
pub(crate) fn initial_parameters(
    steps: &[(f64, f64)],
    pins: [f64; 2],
    forces: &[(f64, f64)],
    x: f64,
) -> f64 {
    let [a, b] = pins;
    let reaction = |here: f64, other: f64| {
        (here, -forces.iter().map(|(l, force)| force * (l - other) / (here - other)).sum::<f64>())
    };
    let forces: Vec<_> = forces.iter().copied().chain([reaction(a, b), reaction(b, a)]).collect();

    // The uniform beam's loads, as (place, shear, moment).
    let reference = second_moment(steps[0].1);
    let mut loads = Vec::new();
    let (mut start, mut earlier) = (0.0, 1.0);
    for (index, &(length, diameter)) in steps.iter().enumerate() {
        let beta = reference / second_moment(diameter);
        let before = forces.iter().filter(|(l, _)| *l < start);
        let (shear, moment) =
            before.fold((0.0, 0.0), |(q, m), (l, f)| (q + f, m + f * (start - l)));
        loads.push((start, shear * (beta - earlier), moment * (beta - earlier)));
        let end = if index + 1 == steps.len() { f64::INFINITY } else { start + length };
        let inside = forces.iter().filter(|(l, _)| (start..end).contains(l));
        loads.extend(inside.map(|&(l, force)| (l, force * beta, 0.0)));
        (start, earlier) = (end, beta);
    }
    let bent = |x: f64| {
        let terms = loads.iter().map(|(l, q, m)| (q, m, (x - l).max(0.0)));
        terms.map(|(q, m, arm)| m * arm.powi(2) / 2.0 + q * arm.powi(3) / 6.0).sum::<f64>()
            / (E * reference)
    };
    bent(x) - bent(a) - (bent(b) - bent(a)) * (x - a) / (b - a)
}

/// Two pieces: the compliance of a pinned span where (length, diameter) meets (length, diameter).
pub(crate) fn two_pieces((a, first): (f64, f64), (b, second): (f64, f64)) -> f64 {
    let (i, i0) = (second_moment(first), second_moment(second));
    (a * b).powi(2) * (a * i0 + b * i) / (3.0 * E * i * i0 * (a + b).powi(2))
}

/// Which two derivatives of the deflection are zero at an end.
pub(crate) type End = [usize; 2];
pub(crate) const CLAMPED: End = [0, 1];
pub(crate) const PINNED: End = [0, 2];
pub(crate) const FREE: End = [2, 3];

/// Boundary elements: the deflection and its three derivatives at `x` of a uniform beam, under
/// one (place, force, couple).
pub(crate) fn boundary_elements(
    length: f64,
    diameter: f64,
    ends: [End; 2],
    load: (f64, f64, f64),
    x: f64,
) -> [f64; 4] {
    // In ρ = x/l, with forces times l³/EI and couples times l²/EI, every kernel is of order one.
    let stiffness = E * second_moment(diameter);
    let place = load.0 / length;
    let real = [load.1 * length.powi(3) / stiffness, load.2 * length.powi(2) / stiffness];
    let kernels = |order: usize, rho: f64, sign: f64| {
        let r = rho.abs();
        let force = [
            1.0 - 3.0 * r * r + 2.0 * r.powi(3),
            6.0 * (r * r - r) * sign,
            12.0 * r - 6.0,
            12.0 * sign,
        ];
        let couple = [
            (r - 2.0 * r * r + r.powi(3)) * sign,
            1.0 - 4.0 * r + 3.0 * r * r,
            (6.0 * r - 4.0) * sign,
            6.0,
        ];
        [force[order] / 24.0, couple[order] / 8.0]
    };
    let fictitious = |order: usize, at: f64| {
        let ([f0, m0], [f1, m1]) = (kernels(order, at, 1.0), kernels(order, at - 1.0, -1.0));
        Vector6::new(f0, m0, f1, m1, [1.0, 0.0, 0.0, 0.0][order], [at, 1.0, 0.0, 0.0][order])
    };
    let loaded = |order: usize, at: f64| {
        let [force, couple] = kernels(order, at - place, (at - place).signum());
        force * real[0] + couple * real[1]
    };

    let (mut matrix, mut known) = (Matrix6::zeros(), Vector6::zeros());
    let conditions =
        ends.into_iter().zip([0.0, 1.0]).flat_map(|(end, at)| end.map(|order| (order, at)));
    for (row, (order, at)) in conditions.enumerate() {
        matrix.set_row(row, &fictitious(order, at).transpose());
        known[row] = -loaded(order, at);
    }
    matrix.row_mut(4).copy_from_slice(&[1.0, 0.0, 1.0, 0.0, 0.0, 0.0]);
    matrix.row_mut(5).copy_from_slice(&[0.0, 1.0, 1.0, 1.0, 0.0, 0.0]);
    (known[4], known[5]) = (-real[0], -real[0] * place - real[1]);
    let unknowns = matrix.lu().solve(&known).unwrap();
    let at = x / length;
    [0, 1, 2, 3].map(|n| (fictitious(n, at).dot(&unknowns) + loaded(n, at)) / length.powi(n as i32))
}
