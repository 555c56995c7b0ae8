//! The faces of a CAD body, for those who look for its features.

/// The form of a face.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaceKind {
    /// Flat.
    Plane,
    /// Round and straight.
    Cylinder,
    /// Round and tapered.
    Cone,
    /// Part of a ball.
    Sphere,
    /// Part of a ring, such as a fillet at a shoulder.
    Torus,
    /// Swept or free-form.
    Other,
}

/// A face of a CAD body, in the shape's frame.
#[derive(Clone, Debug, PartialEq)]
pub struct FaceInfo {
    /// The name that the file gives it; usually empty.
    pub name: String,
    /// Its entity's number in the file.
    pub entity: u64,
    /// Its form.
    pub kind: FaceKind,
    /// The lowest x that it reaches.
    pub from: f64,
    /// The highest x that it reaches.
    pub to: f64,
    /// Of a cylinder or sphere, or of a torus's tube.
    pub radius: Option<f64>,
}

impl FaceInfo {
    /// Makes `start` the new x = 0.
    pub(crate) fn count_from(&mut self, start: f64) {
        self.from -= start;
        self.to -= start;
    }
}
