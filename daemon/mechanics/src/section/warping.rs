//! Saint-Venant's torsion and flexure of one connected region, by finite elements.
//!
//! With r from the centroid and g = I⁻¹·V, three Neumann problems share one matrix: the warping of
//! torsion, and ∇²φ = −g·r for a unit force V along y and along z. ∇φ is the shear stress at ν = 0.
//! Weighting the true shear strain with it gives Cowper's flexibility for any ν with no further solve:
//! G·f = ∫∇φ·∇φ + ν/(2(1+ν))·∫∇φ·(h − mean h), where h = (g·r)·r − ½|r|²·g is the shape into which
//! lateral contraction bends the section.

use faer::dyn_stack::MemStack;
use faer::sparse::SparseColMatRef;
use faer::sparse::linalg::cholesky::{SymmetricOrdering, factorize_symbolic_cholesky};
use faer::{Conj, Mat, Par, Side};
use nalgebra::{Matrix2, RowVector3, SMatrix, Vector2};

use super::element::{Element, UNKNOWNS, elements};
use super::mesh::Region;
use super::{Constants, SectionError};
use crate::sparse::{Pattern, buffer};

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
    let (elements, count) = elements(region).ok_or(SectionError::TooIntricate)?;
    let frame = Frame::of(&elements).ok_or(SectionError::Empty)?;
    let (pattern, values, mut fields) = assemble(&elements, count, &frame);
    solve_in_place(SparseColMatRef::new(pattern.view(), &values), &mut fields)
        .ok_or(SectionError::Tangled)?;
    Ok(integrate(&elements, &fields, &frame))
}

/// On one core: a thread that waited for others here could take up a job that waits for this one.
fn solve_in_place(upper: SparseColMatRef<u32, f64>, loads: &mut Mat<f64>) -> Option<()> {
    let (order, side, cores) = (SymmetricOrdering::Identity, Side::Upper, Par::Seq);
    let symbolic =
        factorize_symbolic_cholesky(upper.symbolic(), side, order, Default::default()).ok()?;
    let mut scratch = buffer(&[
        symbolic.factorize_numeric_llt_scratch::<f64>(cores, Default::default()),
        symbolic.solve_in_place_scratch::<f64>(PROBLEMS, cores),
    ])?;
    let (stack, mut factor) = (MemStack::new(&mut scratch), vec![0.0; symbolic.len_val()]);
    let (regularization, tuning) = Default::default();
    let factor = symbolic
        .factorize_numeric_llt(&mut factor, upper, side, regularization, cores, stack, tuning)
        .ok()?;
    factor.solve_in_place_with_conj(Conj::No, loads.as_mut(), cores, stack);
    Some(())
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

/// The upper triangle of the Laplacian, in which faer adds up what repeats, and the loads.
fn assemble(elements: &[Element], count: usize, frame: &Frame) -> (Pattern, Vec<f64>, Mat<f64>) {
    let pattern = Pattern::new(count, |add| {
        for element @ Element { unknowns, .. } in elements {
            element.upper().for_each(|(i, j)| add(unknowns[i] as u32, unknowns[j] as u32));
        }
    });
    let (mut next, mut values) = (pattern.starts.clone(), vec![0.0; pattern.rows.len()]);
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
        }
        element.upper().for_each(|(i, j)| {
            let next = &mut next[element.unknowns[j]];
            values[*next as usize] = stiffness[(i, j)];
            *next += 1;
        });
    }
    // A spring on the last unknown, a corner's, fixes the free constant. It carries nothing, as every
    // load is in balance.
    if let Some(diagonal) = pattern.rows.iter().rposition(|&row| row as usize == count - 1) {
        values[diagonal] += 1.0;
    }
    (pattern, values, loads)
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
