//! Sparse symmetric matrices of 3×3 blocks, and their solution by faer's Cholesky factorisation.

use std::ops::Range;

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::perm::PermRef;
use faer::sparse::linalg::amd;
use faer::sparse::linalg::cholesky::{SymmetricOrdering, factorize_symbolic_cholesky};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};
use nalgebra::{DMatrix, SMatrix};

use super::element::Block;

/// The diagonal grows by this share, so that rounding cannot make a pivot negative.
const SHIFT: f64 = 1e-13;
/// A system of fewer nodes is solved sooner on one core.
const PARALLEL_NODES: usize = 8000;

/// The blocks on and above the diagonal among a run of nodes, by column.
pub struct BlockMatrix {
    first: usize,
    starts: Vec<usize>,
    /// Rising in each column, and numbered from `first`.
    rows: Vec<u32>,
    blocks: Vec<Block>,
}

impl BlockMatrix {
    /// Zeros, with room to couple the nodes of each clique. Those rise, and count from the first.
    pub fn coupling(nodes: Range<usize>, cliques: &[Vec<u32>]) -> Self {
        let mut members = vec![Vec::new(); nodes.len()];
        for clique in cliques {
            for (rank, &node) in clique.iter().enumerate() {
                members[node as usize].push(&clique[..=rank]);
            }
        }
        let (mut starts, mut rows) = (vec![0], Vec::new());
        let mut last_seen = vec![usize::MAX; nodes.len()];
        for (column, cliques) in members.iter().enumerate() {
            let is_new =
                |row: &u32| std::mem::replace(&mut last_seen[*row as usize], column) != column;
            rows.extend(cliques.iter().copied().flatten().copied().filter(is_new));
            rows[starts[column]..].sort_unstable();
            starts.push(rows.len());
        }
        Self { first: nodes.start, starts, blocks: vec![Block::zeros(); rows.len()], rows }
    }

    /// `vectors`·`vectors`ᵀ, among the first nodes.
    pub fn outer_product(vectors: &DMatrix<f64>) -> Self {
        let nodes = vectors.nrows() / 3;
        let mut matrix = Self::coupling(0..nodes, &[(0..nodes as u32).collect()]);
        let pairs = (0..nodes).flat_map(|column| (0..=column).map(move |row| (row, column)));
        for (block, (row, column)) in matrix.blocks.iter_mut().zip(pairs) {
            for vector in vectors.column_iter() {
                *block += vector.fixed_rows::<3>(3 * row)
                    * vector.fixed_rows::<3>(3 * column).transpose();
            }
        }
        matrix
    }

    /// Adds `blocks`, whose rows rise and have room.
    pub fn add_to_column<'a>(
        &mut self,
        column: u32,
        blocks: impl Iterator<Item = (u32, &'a Block)>,
    ) {
        let mut at = self.starts[column as usize];
        for (row, block) in blocks {
            while self.rows[at] < row {
                at += 1;
            }
            self.blocks[at] += block;
        }
    }

    /// The greatest entry on the diagonal.
    pub fn scale(&self) -> f64 {
        self.starts[1..].iter().map(|end| self.blocks[end - 1].diagonal().max()).fold(0.0, f64::max)
    }

    /// Uᵀ·K·U, for displacements U with a row block for every node of the mesh.
    pub fn work<const LOADS: usize>(
        &self,
        displacements: &[SMatrix<f64, LOADS, 3>],
    ) -> SMatrix<f64, LOADS, LOADS> {
        let mut half = SMatrix::zeros();
        for node in self.nodes() {
            let mut forces = SMatrix::<f64, LOADS, 3>::zeros();
            for (row, block) in self.column(node) {
                forces += displacements[row] * block * if row == node { 0.5 } else { 1.0 };
            }
            half += forces * displacements[node].transpose();
        }
        half + half.transpose()
    }

    fn nodes(&self) -> Range<usize> {
        self.first..self.first + self.starts.len() - 1
    }

    fn column(&self, node: usize) -> impl Iterator<Item = (usize, &Block)> {
        let range = self.starts[node - self.first]..self.starts[node - self.first + 1];
        self.rows[range.clone()]
            .iter()
            .map(|&row| self.first + row as usize)
            .zip(&self.blocks[range])
    }
}

/// Turns `loads` into the displacements of the sum of `parts`. `None` if that is singular.
pub fn solve(parts: &[BlockMatrix], loads: &mut DMatrix<f64>) -> Option<()> {
    let (size, count) = loads.shape();
    let sum = Sum::new(parts, size / 3);
    let [forward, inverse] = sum.ordering()?;
    let pattern = SymbolicSparseColMatRef::new_checked(size, size, &sum.starts, None, &sum.rows);
    let ordering = SymmetricOrdering::Custom(PermRef::new_checked(&forward, &inverse, size));
    let symbolic =
        factorize_symbolic_cholesky(pattern, Side::Upper, ordering, Default::default()).ok()?;

    let cores = if size / 3 < PARALLEL_NODES { Par::Seq } else { Par::rayon(0) };
    let scratch = symbolic.factorize_numeric_llt_scratch::<f64>(cores, Default::default());
    let mut buffer =
        MemBuffer::try_new(scratch.or(symbolic.solve_in_place_scratch::<f64>(count, Par::Seq)))
            .ok()?;
    let stack = MemStack::new(&mut buffer);
    let mut values = vec![0.0; symbolic.len_val()];
    let matrix = SparseColMatRef::new(pattern, &sum.values);
    let factor = symbolic
        .factorize_numeric_llt(
            &mut values,
            matrix,
            Side::Upper,
            Default::default(),
            cores,
            stack,
            Default::default(),
        )
        .ok()?;
    let loads = MatMut::from_column_major_slice_mut(loads.as_mut_slice(), size, count);
    factor.solve_in_place_with_conj(Conj::No, loads, Par::Seq, stack);
    Some(())
}

/// The upper triangle of a sum of block matrices, by scalar columns, with the graph of its nodes.
#[derive(Default)]
struct Sum {
    starts: Vec<u32>,
    rows: Vec<u32>,
    values: Vec<f64>,
    node_starts: Vec<u32>,
    node_rows: Vec<u32>,
}

impl Sum {
    /// `parts` come in order of their first node, and of their last.
    fn new(parts: &[BlockMatrix], nodes: usize) -> Self {
        let mut sum = Self { starts: vec![0], node_starts: vec![0], ..Self::default() };
        let entries = 9 * parts.iter().map(|part| part.blocks.len()).sum::<usize>();
        sum.rows.reserve(entries);
        sum.values.reserve(entries);
        let mut column: Vec<(usize, Block)> = Vec::new();
        for node in 0..nodes {
            let ahead = &parts[parts.partition_point(|part| part.nodes().end <= node)..];
            column.clear();
            for part in ahead.iter().take_while(|part| part.first <= node) {
                column.extend(part.column(node).map(|(row, block)| (row, *block)));
            }
            column.sort_by_key(|(row, _)| *row);
            column.dedup_by(|(row, block), (kept_row, kept)| {
                let same = row == kept_row;
                if same {
                    *kept += *block;
                }
                same
            });
            sum.push(node, &column);
        }
        sum
    }

    fn push(&mut self, node: usize, column: &[(usize, Block)]) {
        self.node_rows.extend(column.iter().map(|(row, _)| *row as u32));
        self.node_starts.push(self.node_rows.len() as u32);
        for component in 0..3 {
            for (row, block) in column {
                let height = if *row == node { component + 1 } else { 3 };
                self.rows.extend((0..height).map(|i| (3 * row + i) as u32));
                self.values.extend_from_slice(&block.data.0[component][..height]);
            }
            if let Some(diagonal) = self.values.last_mut() {
                *diagonal *= 1.0 + SHIFT;
            }
            self.starts.push(self.rows.len() as u32);
        }
    }

    /// The order of elimination and its inverse, found on the nodes: a graph a ninth the size.
    fn ordering(&self) -> Option<[Vec<u32>; 2]> {
        let nodes = self.node_starts.len() - 1;
        let graph = SymbolicSparseColMatRef::new_checked(
            nodes,
            nodes,
            &self.node_starts,
            None,
            &self.node_rows,
        );
        let (mut forward, mut inverse) = (vec![0; nodes], vec![0; nodes]);
        let mut buffer =
            MemBuffer::try_new(amd::order_scratch::<u32>(nodes, self.node_rows.len())).ok()?;
        amd::order(
            &mut forward,
            &mut inverse,
            graph,
            Default::default(),
            MemStack::new(&mut buffer),
        )
        .ok()?;
        let by_unknowns =
            |order: Vec<u32>| order.iter().flat_map(|node| 3 * node..3 * node + 3).collect();
        Some([forward, inverse].map(by_unknowns))
    }
}
