//! Finds the items whose range along the axis holds a given x.

/// A static interval tree: the ranges in order of their starts, each middle one knowing how far
/// its half reaches.
#[derive(Debug)]
pub(crate) struct Intervals {
    nodes: Vec<Node>,
}

#[derive(Debug)]
struct Node {
    range: [f64; 2],
    reach: f64,
    item: usize,
}

impl Intervals {
    pub(crate) fn new(ranges: impl IntoIterator<Item = (usize, [f64; 2])>) -> Self {
        let node = |(item, range): (usize, [f64; 2])| Node { range, reach: range[1], item };
        let mut nodes: Vec<_> = ranges.into_iter().map(node).collect();
        nodes.sort_unstable_by(|a, b| a.range[0].total_cmp(&b.range[0]));
        note_reach(&mut nodes);
        Self { nodes }
    }

    /// The items with start ≤ `x` < end.
    pub(crate) fn holding(&self, x: f64) -> Vec<usize> {
        let mut found = Vec::new();
        collect(&self.nodes, x, &mut found);
        found
    }
}

fn note_reach(nodes: &mut [Node]) -> f64 {
    let (before, rest) = nodes.split_at_mut(nodes.len() / 2);
    let Some((middle, after)) = rest.split_first_mut() else { return f64::NEG_INFINITY };
    middle.reach = middle.reach.max(note_reach(before)).max(note_reach(after));
    middle.reach
}

fn collect(nodes: &[Node], x: f64, found: &mut Vec<usize>) {
    let half = nodes.len() / 2;
    let Some(middle) = nodes.get(half).filter(|middle| x < middle.reach) else { return };
    collect(&nodes[..half], x, found);
    if middle.range[0] <= x {
        found.extend((x < middle.range[1]).then_some(middle.item));
        collect(&nodes[half + 1..], x, found);
    }
}
