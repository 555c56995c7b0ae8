//! A part's flexibility by the solid solver.

mod entry;
mod notches;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use sagitta_mechanics::solid::{self, Monitor, SolidError, Solution, Zone};
use sagitta_mechanics::{Flexibility, Material};

use notches::Notch;

use super::{Model, Part};
use crate::Progress;
use crate::check::Check;
use crate::memo::{Key, Memo, key};

const TASK: &str = "solving the solid";

/// What a solid model knows beyond its flexibility.
pub(crate) struct Solid {
    /// The flexibility with the error of the meshes added, if there are meshes.
    pub with_mesh_error: Option<Flexibility>,
    /// The flexibility with the allowance for the reduction to an axis added.
    pub with_allowance: Flexibility,
    pub notches: Vec<Notch>,
}

/// A known source of error in a solid model.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Doubt {
    Mesh,
    Reduction,
}

/// The solves that are remembered.
#[derive(Default)]
pub(crate) struct Solves {
    real: Memo<Result<Arc<Solution>, SolidError>, 64>,
    /// Of shapes that remedies and sweeps make up. They must not push out the real ones.
    tried: Memo<Result<Arc<Solution>, SolidError>, 256>,
}

/// What came of asking for a solid solve.
pub(super) enum Outcome {
    Solved(Arc<Solution>),
    /// The check may not wait for it.
    Pending,
    Failed(SolidError),
}

impl Part {
    /// From memory, from the store, or by solving.
    pub(super) fn solid_solution(&self, check: &Check, is_trial: bool) -> Outcome {
        let (zones, solves) = (self.zones(), &check.engine.parts.solves);
        if solid::is_plain(&self.shape, &zones) {
            return Outcome::Solved(Arc::default());
        }
        let key = key((self.shape_key, &zones, env!("CARGO_PKG_VERSION")));
        let known = solves.real.get(key).or_else(|| solves.tried.get(key).filter(|_| is_trial));
        let result = match known.or_else(|| recall(check, key).map(Ok)) {
            Some(known) => known,
            None if check.job.options.provisional => return Outcome::Pending,
            None => {
                let follower = Follower { progress: check.job.progress, reports: !is_trial };
                let result = solid::solve(&self.shape, &zones, &check.engine.budget, &follower)
                    .map(Arc::new);
                remember(check, key, &result, is_trial);
                result
            }
        };
        result.map_or_else(Outcome::Failed, Outcome::Solved)
    }

    /// The model that `solution` gives, where `beam` is Timoshenko's for the same part.
    pub(super) fn solid_model(&self, solution: &Solution, beam: &Model) -> Model {
        let own = &beam.flexibility;
        let solid = Solid {
            with_mesh_error: (!solution.slabs.is_empty()).then(|| solution.with_mesh_error(own)),
            with_allowance: solution.with_allowance(own),
            notches: notches::find(self, &solution.slabs, own),
        };
        Model {
            flexibility: solution.flexibility(own),
            theory: "solid",
            solid: Some(Arc::new(solid)),
            ..*beam
        }
    }

    /// Density is left out, so that changing it repeats no solve.
    fn zones(&self) -> Vec<Zone> {
        let mut zones: Vec<Zone> = Vec::new();
        for (index, stretch) in self.shape.stretches().iter().enumerate() {
            let material = Material { density: None, ..self.substance(index).material };
            zones.pop_if(|last| last.material == material);
            zones.push(Zone { to: stretch.to, material });
        }
        zones
    }
}

impl Model {
    /// This model with one of its errors added, if it has that one.
    pub fn doubted(&self, doubt: Doubt) -> Option<Self> {
        let solid = self.solid.as_ref()?;
        let flexibility = match doubt {
            Doubt::Mesh => solid.with_mesh_error.as_ref()?,
            Doubt::Reduction => &solid.with_allowance,
        };
        Some(Self { flexibility: flexibility.clone(), ..self.clone() })
    }
}

fn recall(check: &Check, key: Key) -> Option<Arc<Solution>> {
    let bytes = check.engine.store.as_ref()?.load(key.as_bytes())?;
    let solution = Arc::new(entry::decode(key, &bytes)?);
    check.engine.parts.solves.real.put(key, Ok(solution.clone()));
    Some(solution)
}

fn remember(check: &Check, key: Key, result: &Result<Arc<Solution>, SolidError>, is_trial: bool) {
    let solves = &check.engine.parts.solves;
    match result {
        Err(SolidError::Cancelled) => {}
        _ if is_trial => solves.tried.put(key, result.clone()),
        _ => {
            solves.real.put(key, result.clone());
            if let (Some(store), Ok(solution)) = (&check.engine.store, result) {
                store.save(key.as_bytes(), &entry::encode(key, solution));
            }
        }
    }
}

struct Follower<'a> {
    progress: &'a dyn Progress,
    reports: bool,
}

impl Monitor for Follower<'_> {
    fn is_cancelled(&self) -> bool {
        self.progress.is_cancelled()
    }

    fn progress(&self, done: f64) {
        if self.reports {
            self.progress.report(TASK, done);
        }
    }
}
