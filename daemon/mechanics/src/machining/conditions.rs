//! The feed and speed of least cutting time, as a linear programme in their logarithms.
//!
//! A power law is a straight line there. A limit that is a sum of power laws, as a deflection can
//! be, is convex, so its tangents are added one by one until the answer holds it.

use microlp::{ComparisonOp, OptimizationDirection, Problem};

/// Beyond any real cut: feeds in mm/rev, and speeds in mm/s.
const WIDEST: [[f64; 2]; 2] = [[1e-6, 1e3], [1e-4, 1e7]];
/// A logarithm may pass its limit by this much.
const TOLERANCE: f64 = 1e-6;
/// A limit binds if its logarithm is this near.
const BINDING: f64 = 1e-4;
/// The step in a logarithm over which a tangent is taken.
const STEP: f64 = 1e-4;
/// Tangents close in on a smooth limit in a dozen rounds.
const MOST_ROUNDS: usize = 200;

/// A feed and a cutting speed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conditions {
    /// In mm/rev.
    pub feed: f64,
    /// In mm/s.
    pub speed: f64,
}

/// How much of a limit some conditions use up: it holds up to 1.
pub type Usage<'a> = Box<dyn Fn(Conditions) -> f64 + 'a>;

/// The best conditions.
#[derive(Clone, Debug, PartialEq)]
pub struct Optimum {
    /// Their product, and so the rate of cutting, is the greatest that the limits allow.
    pub conditions: Conditions,
    /// The indices of the limits that they use up.
    pub binding: Vec<usize>,
}

/// Why there are no best conditions.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ConditionsError {
    /// No conditions hold all the limits of these indices, though any one less could be held.
    #[error("the limits conflict")]
    Conflict(Vec<usize>),
    /// The limits leave the feed or the speed free to run away.
    #[error("nothing keeps the feed and the speed within bounds")]
    Unbounded,
    /// A limit is not finite, or the search did not settle.
    #[error("the limits are too extreme to solve")]
    Unsolved,
}

/// slope · (ln feed, ln speed) ≤ bound.
struct Tangent {
    limit: usize,
    slope: [f64; 2],
    bound: f64,
}

/// The fastest cut within `limits`. They are tried in order, so put costly ones last.
pub fn fastest(limits: &[Usage]) -> Result<Optimum, ConditionsError> {
    let mut tangents = Vec::new();
    for _ in 0..MOST_ROUNDS {
        let Some(point) = solve(tangents.iter())? else {
            return Err(ConditionsError::Conflict(conflict(&tangents)?));
        };
        let mut excesses = Vec::with_capacity(limits.len());
        let broken = limits.iter().position(|usage| {
            excesses.push(usage(conditions(point)).ln());
            excesses.last().is_some_and(|excess| excess.is_nan() || *excess > TOLERANCE)
        });
        match broken {
            Some(limit) => tangents.push(tangent(limit, &limits[limit], point, excesses[limit])?),
            None => return optimum(point, &excesses),
        }
    }
    Err(ConditionsError::Unsolved)
}

fn conditions([feed, speed]: [f64; 2]) -> Conditions {
    Conditions { feed: feed.exp(), speed: speed.exp() }
}

fn optimum(point: [f64; 2], excesses: &[f64]) -> Result<Optimum, ConditionsError> {
    let is_at_edge = |i: usize| WIDEST[i].iter().any(|edge| (edge.ln() - point[i]).abs() < BINDING);
    if is_at_edge(0) || is_at_edge(1) {
        return Err(ConditionsError::Unbounded);
    }
    let binding = (0..excesses.len()).filter(|&limit| excesses[limit] > -BINDING).collect();
    Ok(Optimum { conditions: conditions(point), binding })
}

fn tangent(
    limit: usize,
    usage: &Usage,
    [feed, speed]: [f64; 2],
    excess: f64,
) -> Result<Tangent, ConditionsError> {
    let slope = [[feed + STEP, speed], [feed, speed + STEP]].map(|near| {
        let slope = (usage(conditions(near)).ln() - excess) / STEP;
        if slope.abs() < TOLERANCE { 0.0 } else { slope }
    });
    let bound = slope[0] * feed + slope[1] * speed - excess;
    bound.is_finite().then_some(Tangent { limit, slope, bound }).ok_or(ConditionsError::Unsolved)
}

/// The logarithms of the best feed and speed, or `None` if no point holds all the tangents.
fn solve<'a>(
    tangents: impl Iterator<Item = &'a Tangent>,
) -> Result<Option<[f64; 2]>, ConditionsError> {
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    // Of equally fast cuts, the one with more feed and less speed spares the tool.
    let unknowns = [(1.0 + BINDING, WIDEST[0]), (1.0, WIDEST[1])]
        .map(|(worth, [low, high])| problem.add_var(worth, (low.ln(), high.ln())));
    for Tangent { slope, bound, .. } in tangents {
        problem.add_constraint(
            [(unknowns[0], slope[0]), (unknowns[1], slope[1])],
            ComparisonOp::Le,
            *bound,
        );
    }
    match problem.solve().map(|outcome| outcome.into_solution()) {
        Ok(Ok(solution)) => Ok(Some(unknowns.map(|unknown| solution.var_value(unknown)))),
        Err(microlp::Error::Infeasible) => Ok(None),
        _ => Err(ConditionsError::Unsolved),
    }
}

/// Drops each limit in turn, for good if the others still conflict.
fn conflict(tangents: &[Tangent]) -> Result<Vec<usize>, ConditionsError> {
    let mut limits: Vec<usize> = tangents.iter().map(|tangent| tangent.limit).collect();
    limits.sort_unstable();
    limits.dedup();
    for dropped in limits.clone() {
        let others = tangents.iter().filter(|t| t.limit != dropped && limits.contains(&t.limit));
        if solve(others)?.is_none() {
            limits.retain(|&limit| limit != dropped);
        }
    }
    Ok(limits)
}
