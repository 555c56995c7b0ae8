//! Sparse symmetric matrices of 3×3 blocks.

use std::ops::Range;

use nalgebra::{DMatrix, SMatrix};

use super::element::Block;

/// The blocks on and above the diagonal among a run of nodes, by column.
pub(crate) struct BlockMatrix {
    first: usize,
    starts: Vec<usize>,
    /// Rising in each column, and numbered from `first`.
    rows: Vec<u32>,
    blocks: Vec<Block>,
}

impl BlockMatrix {
    /// Zeros, with room to couple the nodes of each clique. Those rise, and count from the first.
    pub(crate) fn coupling(nodes: Range<usize>, cliques: &[Vec<u32>]) -> Self {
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
    pub(crate) fn outer_product(vectors: &DMatrix<f64>) -> Self {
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
    pub(crate) fn add_to_column<'a>(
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
    pub(crate) fn scale(&self) -> f64 {
        self.starts[1..].iter().map(|end| self.blocks[end - 1].diagonal().max()).fold(0.0, f64::max)
    }

    /// Uᵀ·K·U, for displacements U with a row block for every node of the mesh.
    pub(crate) fn work<const LOADS: usize>(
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

    /// Every block, with the nodes of its row and its column.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (usize, usize, &Block)> {
        self.nodes().flat_map(|node| self.column(node).map(move |(row, block)| (row, node, block)))
    }

    pub(crate) fn nodes(&self) -> Range<usize> {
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
