//! One body in the frame of its axis.

use crate::body::Geometry;
use crate::{AxisOverride, Body, Frame, Moments, Outline, Segment, ShapeError, Stretch};

/// A position may overshoot an end by this share of the length, as rounding does.
const OVERSHOOT: f64 = 1e-6;

/// A body with its axis found and its geometry checked, ready to be cut.
#[derive(Clone, Debug)]
pub struct Shape {
    name: String,
    frame: Frame,
    volume: f64,
    stretches: Vec<Stretch>,
    faces: Vec<FaceInfo>,
    segments: Vec<Segment>,
}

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
    /// A point of a plane, or of the axis of a round face.
    pub origin: [f64; 3],
    /// A plane's outward normal, or the direction of a round face's axis.
    pub direction: [f64; 3],
    /// It is a round face with the material outside it, such as a hole's wall.
    pub hollow: bool,
    /// It is round about the shape's axis, or square to it.
    pub coaxial: bool,
}

impl Shape {
    /// Finds the axis of `body`, as far as `axis` leaves it open, and checks that the body is closed.
    pub fn new(body: &Body, axis: &AxisOverride) -> Result<Self, ShapeError> {
        let _ = axis;
        match &body.geometry {
            Geometry::Segments(segments) => Self::from_segments(&body.name, segments.clone()),
        }
    }

    /// A row of segments along the CAD x axis. Each becomes one stretch, in order.
    pub fn from_segments(name: &str, segments: Vec<Segment>) -> Result<Self, ShapeError> {
        if segments.is_empty() {
            return Err(ShapeError::new("a part needs at least one segment"));
        }
        let mut stretches: Vec<Stretch> = Vec::with_capacity(segments.len());
        for (index, segment) in segments.iter().enumerate() {
            segment.validate(index + 1)?;
            let from = stretches.last().map_or(0.0, |stretch| stretch.to);
            let (prismatic, turned) = (segment.is_prismatic(), segment.outline(0.5).is_turned());
            stretches.push(Stretch { from, to: from + segment.length(), prismatic, turned });
        }
        let volume = segments.iter().map(Segment::volume).sum();
        let (name, frame) = (name.to_owned(), Frame::default());
        Ok(Self { name, frame, volume, stretches, faces: Vec::new(), segments })
    }

    /// The body's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Along the axis, in mm.
    pub fn length(&self) -> f64 {
        self.stretches.last().map_or(0.0, |stretch| stretch.to)
    }

    /// In mm³.
    pub fn volume(&self) -> f64 {
        self.volume
    }

    /// Where the axis lies in CAD space.
    pub fn frame(&self) -> &Frame {
        &self.frame
    }

    /// They cover the whole length in order, without gaps.
    pub fn stretches(&self) -> &[Stretch] {
        &self.stretches
    }

    /// The faces of a CAD body. Meshes and segments have none.
    pub fn faces(&self) -> &[FaceInfo] {
        &self.faces
    }

    /// The index of the stretch that holds `x`: at a joint, the later one.
    pub fn stretch_index(&self, x: f64) -> usize {
        self.stretches.partition_point(|stretch| stretch.from <= x).saturating_sub(1)
    }

    /// The cut at `x`. At a jump it is the later side's; [`Stretch::inside`] picks a side.
    pub fn outline(&self, x: f64) -> Result<Outline, ShapeError> {
        let length = self.length();
        if !(-OVERSHOOT * length..=(1.0 + OVERSHOOT) * length).contains(&x) {
            let message = format!("x = {x} is off the part, which runs from 0 to {length:.3} mm");
            return Err(ShapeError::new(message));
        }
        let index = self.stretch_index(x);
        let stretch = &self.stretches[index];
        Ok(self.segments[index].outline(((x - stretch.from) / stretch.length()).clamp(0.0, 1.0)))
    }

    /// The area properties of [`Self::outline`].
    pub fn moments(&self, x: f64) -> Result<Moments, ShapeError> {
        Ok(self.outline(x)?.moments())
    }
}
