//! The stretches that a slicer tells from its faces alone.

/// A body with more stretches than this is rough rather than detailed, and its short ones merge.
const MANY: usize = 400;

/// A stretch in a slicer's own x, before it has been cut.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Course {
    /// The range over which faces end at its start, and the same at its end.
    pub joints: [[f64; 2]; 2],
    pub prismatic: bool,
    pub may_be_turned: bool,
}

/// Sorts `values` into ranges of at most `width`.
pub(crate) fn clusters(values: impl Iterator<Item = f64>, width: f64) -> Vec<[f64; 2]> {
    let mut values: Vec<_> = values.filter(|value| value.is_finite()).collect();
    values.sort_unstable_by(f64::total_cmp);
    let mut clusters: Vec<[f64; 2]> = Vec::new();
    for value in values {
        match clusters.last_mut() {
            // Values that differ only by rounding stay together even past the width.
            Some(last) if value - last[0] <= width || value - last[1] <= 0.01 * width => {
                last[1] = value
            }
            _ => clusters.push([value; 2]),
        }
    }
    clusters
}

impl Course {
    pub(crate) fn between(
        from: [f64; 2],
        to: [f64; 2],
        prismatic: bool,
        may_be_turned: bool,
    ) -> Self {
        Self { joints: [from, to], prismatic, may_be_turned }
    }

    pub(crate) fn extend_to(&mut self, next: &Self) {
        self.joints[1] = next.joints[1];
        self.prismatic &= next.prismatic;
        self.may_be_turned &= next.may_be_turned;
    }

    pub(crate) fn length(&self) -> f64 {
        self.joints[1][0] - self.joints[0][1]
    }

    /// The middles of its joints.
    pub(crate) fn ends(&self) -> [f64; 2] {
        self.joints.map(|[low, high]| low.midpoint(high))
    }
}

/// Merges the short courses of a rough body. Each comes with whether the section jumps at its start.
pub(crate) fn thinned(mut courses: Vec<(Course, bool)>) -> Vec<Course> {
    if let [(first, _), .., (last, _)] = courses[..]
        && courses.len() > MANY
    {
        let shortest = (last.ends()[1] - first.ends()[0]) / MANY as f64;
        courses.dedup_by(|(next, jumps), (last, _)| {
            let merges = !*jumps && next.length().max(last.length()) < shortest;
            if merges {
                last.extend_to(next);
                last.prismatic = false;
            }
            merges
        });
    }
    courses.into_iter().map(|(course, _)| course).collect()
}
