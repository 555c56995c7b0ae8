//! Turns faces or triangles so that neighbours agree on which side is out.

/// Faces that share edges with each other.
pub(crate) struct Sheets {
    /// For each face, whether it must be turned over.
    pub flipped: Vec<bool>,
    /// The faces of each connected sheet.
    pub members: Vec<Vec<usize>>,
}

/// `joints` are pairs of neighbours, each with whether the two disagree as they stand.
/// In each sheet, the side that most of the area already takes wins.
pub(crate) fn orient(
    count: usize,
    joints: impl Iterator<Item = (usize, usize, bool)>,
    area: impl Fn(usize) -> f64,
) -> Sheets {
    let mut links: Vec<(usize, bool)> = (0..count).map(|face| (face, false)).collect();
    for (a, b, disagree) in joints {
        let ((root_a, flip_a), (root_b, flip_b)) = (find(&mut links, a), find(&mut links, b));
        if root_a != root_b {
            links[root_a.max(root_b)] = (root_a.min(root_b), flip_a ^ flip_b ^ disagree);
        }
    }
    let mut sheets = Sheets { flipped: Vec::with_capacity(count), members: Vec::new() };
    let mut sheet_of = vec![0; count];
    for face in 0..count {
        let (root, flip) = find(&mut links, face);
        if root == face {
            sheet_of[root] = sheets.members.len();
            sheets.members.push(Vec::new());
        }
        sheets.members[sheet_of[root]].push(face);
        sheets.flipped.push(flip);
    }
    for members in &sheets.members {
        let vote = |&face: &usize| if sheets.flipped[face] { -area(face) } else { area(face) };
        if members.iter().map(vote).sum::<f64>() < 0.0 {
            members.iter().for_each(|&face| sheets.flipped[face] ^= true);
        }
    }
    sheets
}

/// The first face of the sheet, and whether `face` disagrees with it. Halves the path on its way.
fn find(links: &mut [(usize, bool)], mut face: usize) -> (usize, bool) {
    let mut flip = false;
    while links[face].0 != face {
        let (parent, to_parent) = links[face];
        let (grandparent, onward) = links[parent];
        links[face] = (grandparent, to_parent ^ onward);
        flip ^= to_parent ^ onward;
        face = grandparent;
    }
    (face, flip)
}
