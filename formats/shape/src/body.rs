//! What a file holds: named bodies, placed in CAD space.

use crate::Segment;

/// One placed solid of a file. It is cheap to clone; [`crate::Shape::new`] does the work.
#[derive(Clone, Debug)]
pub struct Body {
    /// What the user calls it. Unique within its file.
    pub name: String,
    pub(crate) geometry: Geometry,
}

#[derive(Clone, Debug)]
pub(crate) enum Geometry {
    Segments(Vec<Segment>),
}

impl Body {
    /// A row of segments along the CAD x axis, from its origin.
    pub fn from_segments(name: impl Into<String>, segments: Vec<Segment>) -> Self {
        Self { name: name.into(), geometry: Geometry::Segments(segments) }
    }
}
