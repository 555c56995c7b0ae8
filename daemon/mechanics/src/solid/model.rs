//! A window on a coarse and a fine mesh, and the slabs extrapolated from the two.

use std::ops::Range;

use nalgebra::Matrix6;
use sagitta_shape::Shape;

use super::brick::Brick;
use super::element::Cut;
use super::layer::{self, Layer};
use super::mesh::Mesh;
use super::polygons::Polygons;
use super::progress::{self, Job, Monitor};
use super::reduce::{carried, compliances, moved};
use super::rings::{Harmonic, Rings};
use super::survey::Survey;
use super::window::Window;
use super::{Budget, Slab, SolidError};

/// The cell sizes that are tried in turn until a window fits its budget.
const SCALES: [f64; 3] = [1.0, 1.5, 2.2];
/// The error left in the fine mesh over its difference from the coarse one, near a notch.
///
/// Halving the cells at a square inside corner divides its error by 2^1.09, which would give 0.89.
/// The rest of the error falls faster.
const NOTCH_REMAINDER: f64 = 0.75;
/// The same elsewhere, where halving the cells divides the error by about eight.
const SMOOTH_REMAINDER: f64 = 1.0 / 7.0;

/// A cut, with the elastic problems that are solved on meshes of it.
pub(crate) trait Path: Cut {
    const PROBLEMS: usize;

    /// Each layer's compliance for the section forces at its middle.
    fn compliances(mesh: &Mesh<Self>, job: &Job) -> Result<Vec<Matrix6<f64>>, SolidError>;
}

impl Path for Polygons {
    const PROBLEMS: usize = 1;

    fn compliances(mesh: &Mesh<Self>, job: &Job) -> Result<Vec<Matrix6<f64>>, SolidError> {
        compliances::<_, 6>(mesh, &Brick, job)
    }
}

impl Path for Rings {
    const PROBLEMS: usize = 2;

    fn compliances(mesh: &Mesh<Self>, job: &Job) -> Result<Vec<Matrix6<f64>>, SolidError> {
        let solve = |harmonic| compliances::<_, 2>(mesh, &harmonic, job);
        let (uniform, bending) =
            rayon::join(|| solve(Harmonic::Uniform), || solve(Harmonic::Bending));
        // A quarter turn about the axis takes Vz to Vy, and My to −Mz.
        let mut turn = Matrix6::zeros();
        turn[(1, 2)] = 1.0;
        turn[(5, 4)] = -1.0;
        let whole = |(uniform, bending)| uniform + bending + turn.transpose() * bending * turn;
        Ok(uniform?.into_iter().zip(bending?).map(whole).collect())
    }
}

/// A meshed window, of either path.
pub(crate) trait Model: Send + Sync {
    /// In the fine mesh.
    fn unknowns(&self) -> usize;

    /// The unknowns of every system that it solves.
    fn work(&self) -> usize;

    fn slabs(&self, job: &Job) -> Result<Vec<Slab>, SolidError>;
}

pub(crate) fn model(
    shape: &Shape,
    window: &Window,
    budget: &Budget,
    monitor: &dyn Monitor,
) -> Result<Box<dyn Model>, SolidError> {
    progress::proceed(monitor)?;
    Ok(if window.is_turned() {
        let survey = Survey::new::<Rings>(shape, window)?;
        Box::new(Meshes::<Rings>::new(shape, window, survey, budget, monitor)?)
    } else {
        let survey = Survey::new::<Polygons>(shape, window)?;
        Box::new(Meshes::<Polygons>::new(shape, window, survey, budget, monitor)?)
    })
}

pub(crate) struct Meshes<C> {
    coarse: Mesh<C>,
    fine: Mesh<C>,
    survey: Survey,
    kept: Range<f64>,
}

impl<C: Path> Meshes<C> {
    pub(crate) fn new(
        shape: &Shape,
        window: &Window,
        survey: Survey,
        budget: &Budget,
        monitor: &dyn Monitor,
    ) -> Result<Self, SolidError> {
        let mut unknowns = 0;
        for scale in SCALES {
            progress::proceed(monitor)?;
            let planes = layer::planes(window, &survey.demands, scale);
            let fine = Mesh::new(&survey, layer::layers::<C>(shape, window, &planes)?, scale / 2.0);
            if let Some(empty) = fine.patches.iter().position(Vec::is_empty) {
                return Err(SolidError::Parted { x: fine.layers[empty].from });
            }
            unknowns = fine.unknowns();
            if unknowns <= budget.at_once {
                let joined = fine.layers.as_chunks().0.iter().map(Layer::joined).collect();
                let coarse = Mesh::new(&survey, joined, scale);
                return Ok(Self { coarse, fine, survey, kept: window.kept.clone() });
            }
        }
        Err(SolidError::OverBudget { unknowns, budget: budget.at_once })
    }
}

impl<C: Path> Model for Meshes<C> {
    fn unknowns(&self) -> usize {
        self.fine.unknowns()
    }

    fn work(&self) -> usize {
        C::PROBLEMS * (self.coarse.unknowns() + self.fine.unknowns())
    }

    fn slabs(&self, job: &Job) -> Result<Vec<Slab>, SolidError> {
        let (fine, coarse) =
            rayon::join(|| C::compliances(&self.fine, job), || C::compliances(&self.coarse, job));
        let (fine, coarse) = (fine?, coarse?);

        let mut slabs = Vec::with_capacity(fine.len());
        for ((layer, coarse), halves) in
            self.coarse.layers.iter().zip(coarse).zip(fine.as_chunks::<2>().0)
        {
            if !self.kept.contains(&layer.from) {
                continue;
            }
            let (length, middle) = (layer.to - layer.from, layer.from.midpoint(layer.to));
            let whole = moved(&halves[0], length / 4.0) + moved(&halves[1], -length / 4.0);
            let refinement = per_length(whole - coarse, length);
            let is_notched = self.survey.feels_notch_at(middle);
            let remainder = if is_notched { NOTCH_REMAINDER } else { SMOOTH_REMAINDER };
            let doubt = self.survey.doubt(layer.from..layer.to);
            for (half, (from, to)) in halves.iter().zip([(layer.from, middle), (middle, layer.to)])
            {
                let fine = per_length(*half, length / 2.0);
                let compliance = fine + refinement * remainder;
                slabs.push(Slab { from, to, compliance, refinement: refinement + fine * doubt });
            }
        }
        Ok(slabs)
    }
}

/// The even compliance per length that adds up to `compliance` over `length`.
///
/// A shear force comes with a moment that grows from the middle, whose bending is taken out.
fn per_length(compliance: Matrix6<f64>, length: f64) -> Matrix6<f64> {
    let lever = carried(1.0) - Matrix6::identity();
    compliance / length - lever.transpose() * compliance * lever * (length / 12.0)
}
