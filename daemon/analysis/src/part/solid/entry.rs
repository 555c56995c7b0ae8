//! A solid solution as bytes, for the store: a checksum, and then little-endian floats.

use nalgebra::Matrix6;
use sagitta_mechanics::solid::{Slab, Solution};

use crate::memo::Key;

/// A slab's two ends and two matrices.
const SLAB_NUMBERS: usize = 2 + 2 * 36;

pub(super) fn encode(key: Key, solution: &Solution) -> Vec<u8> {
    let mut numbers = vec![solution.unknowns as f64];
    for slab in &solution.slabs {
        numbers.extend([slab.from, slab.to].iter().chain(&slab.compliance).chain(&slab.refinement));
    }
    let body: Vec<u8> = numbers.into_iter().flat_map(f64::to_le_bytes).collect();
    [checksum(key, &body).as_bytes(), &*body].concat()
}

/// `None` if the bytes are damaged, or were saved under another key.
pub(super) fn decode(key: Key, bytes: &[u8]) -> Option<Solution> {
    let (_, body) = bytes.split_first_chunk().filter(|(sum, body)| checksum(key, body) == **sum)?;
    let numbers: Vec<f64> = body.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect();
    let (unknowns, slabs) = numbers.split_first()?;
    let slab = |[from, to, matrices @ ..]: &[f64; SLAB_NUMBERS]| Slab {
        from: *from,
        to: *to,
        compliance: Matrix6::from_column_slice(&matrices[..36]),
        refinement: Matrix6::from_column_slice(&matrices[36..]),
    };
    Some(Solution {
        slabs: slabs.as_chunks().0.iter().map(slab).collect(),
        unknowns: *unknowns as usize,
    })
}

fn checksum(key: Key, body: &[u8]) -> blake3::Hash {
    blake3::keyed_hash(key.as_bytes(), body)
}
