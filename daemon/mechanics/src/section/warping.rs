//! Saint-Venant's torsion and flexure of one connected region, by finite elements.
//!
//! With r from the centroid and g = I⁻¹·V, three Neumann problems share one matrix: the warping of
//! torsion, and ∇²φ = −g·r for a unit force V along y and along z. ∇φ is the shear stress at ν = 0.
//! Weighting the true shear strain with it gives Cowper's flexibility for any ν with no further solve:
//! G·f = ∫∇φ·∇φ + ν/(2(1+ν))·∫∇φ·(h − mean h), where h = (g·r)·r − ½|r|²·g is the shape into which
//! lateral contraction bends the section.

use faer::linalg::solvers::Solve;
use faer::sparse::{SparseColMat, Triplet};
use faer::{Mat, Side};
use nalgebra::{Matrix2, RowVector3, SMatrix, Vector2};

use super::element::{Element, UNKNOWNS, elements};
use super::mesh::Region;
use super::{Constants, SectionError};

/// The columns of the loads and solutions: shear along y, shear along z, torsion.
const PROBLEMS: usize = 3;
const TORSION: usize = 2;

/// A region's own area properties.
struct Frame {
    area: f64,
    centroid: Vector2<f64>,
    /// The inverse of ∫r·rᵀ: column k is the gradient g of the axial stress's rate under a unit force.
    gradients: Matrix2<f64>,
}

pub(super) fn solve(region: &Region) -> Result<Constants, SectionError> {
    let (elements, count) = elements(region);
    let frame = Frame::of(&elements).ok_or(SectionError::Empty)?;
    let (entries, mut fields) = assemble(&elements, count, &frame);
    let matrix = SparseColMat::try_new_from_triplets(count, count, &entries)
        .map_err(|_| SectionError::Tangled)?;
    matrix
        .sp_cholesky(Side::Lower)
        .map_err(|_| SectionError::Tangled)?
        .solve_in_place(fields.as_mut());
    Ok(integrate(&elements, &fields, &frame))
}

impl Frame {
    fn of(elements: &[Element]) -> Option<Self> {
        let (mut area, mut first, mut second) = (0.0, Vector2::zeros(), Matrix2::zeros());
        for sample in elements.iter().flat_map(Element::samples) {
            area += sample.weight;
            first += sample.at * sample.weight;
            second += sample.at * sample.at.transpose() * sample.weight;
        }
        let centroid = first / area;
        let gradients = (second - centroid * first.transpose()).try_inverse()?;
        Some(Self { area, centroid, gradients })
    }
}

/// The motion of the point `r` in a unit turn about +x.
fn swirl(r: Vector2<f64>) -> Vector2<f64> {
    Vector2::new(-r.y, r.x)
}

/// The lower triangle of the Laplacian, and the loads.
fn assemble(
    elements: &[Element],
    count: usize,
    frame: &Frame,
) -> (Vec<Triplet<usize, usize, f64>>, Mat<f64>) {
    let mut entries = Vec::with_capacity(elements.len() * UNKNOWNS * (UNKNOWNS + 1) / 2 + 1);
    // A spring fixes the free constant. It carries nothing, as every load is in balance.
    entries.push(Triplet::new(0, 0, 1.0));
    let mut loads = Mat::zeros(count, PROBLEMS);
    for element in elements {
        let mut stiffness = SMatrix::<f64, UNKNOWNS, UNKNOWNS>::zeros();
        let mut load = SMatrix::<f64, UNKNOWNS, PROBLEMS>::zeros();
        for sample in element.samples() {
            let r = sample.at - frame.centroid;
            let weighted = sample.gradients.transpose() * sample.weight;
            let source = frame.gradients * r * sample.weight;
            stiffness += weighted * sample.gradients;
            load += sample.values * RowVector3::new(source.x, source.y, 0.0);
            load.set_column(TORSION, &(load.column(TORSION) - weighted * swirl(r)));
        }
        for (i, &row) in element.unknowns.iter().enumerate() {
            (0..PROBLEMS).for_each(|problem| loads[(row, problem)] += load[(i, problem)]);
            let lower = element.unknowns.iter().enumerate().filter(|&(_, &column)| column <= row);
            entries.extend(lower.map(|(j, &column)| Triplet::new(row, column, stiffness[(i, j)])));
        }
    }
    (entries, loads)
}

fn integrate(elements: &[Element], fields: &Mat<f64>, frame: &Frame) -> Constants {
    let (mut torsion, mut torques) = (0.0, Vector2::zeros());
    let (mut shear, mut contraction) = (Matrix2::zeros(), Matrix2::zeros());
    for element in elements {
        let local = SMatrix::<f64, UNKNOWNS, PROBLEMS>::from_fn(|i, problem| {
            fields[(element.unknowns[i], problem)]
        });
        for sample in element.samples() {
            let r = sample.at - frame.centroid;
            let slopes = sample.gradients * local;
            let stresses = slopes.fixed_columns::<2>(0).into_owned();
            let weighted = stresses.transpose() * sample.weight;
            let bent = (r * r.transpose() - Matrix2::identity() * r.norm_squared() / 2.0)
                * frame.gradients;
            torsion += (slopes.column(TORSION) + swirl(r)).norm_squared() * sample.weight;
            torques += weighted * swirl(r);
            shear += weighted * stresses;
            // The stresses add up to the unit forces, so this also takes away the mean of `bent`.
            contraction += weighted * bent - bent * (sample.weight / frame.area);
        }
    }
    Constants {
        torsion,
        shear_centre: frame.centroid - swirl(torques),
        shear,
        contraction: contraction.symmetric_part() / 2.0,
    }
}

/// Separate regions that twist and shear alike, each with no help from the others.
pub(super) fn side_by_side(regions: &[Constants]) -> Option<Constants> {
    let (mut stiffness, mut torques, mut contraction) =
        (Matrix2::zeros(), Vector2::zeros(), Matrix2::zeros());
    for region in regions {
        let own = region.shear.try_inverse()?;
        stiffness += own;
        torques += own * swirl(region.shear_centre);
        contraction += own * region.contraction * own;
    }
    let shear = stiffness.try_inverse()?;
    Some(Constants {
        torsion: regions.iter().map(|region| region.torsion).sum(),
        shear_centre: -swirl(shear * torques),
        shear,
        contraction: shear * contraction * shear,
    })
}
