//! What the fuzz targets share.

use sagitta_exchange::{ReadOptions, read_bodies};
use sagitta_shape::{AxisOverride, Shape};

/// Reads a part file and cuts its bodies. Errors are fine; a result must be one that a solid can have.
pub fn read_and_cut(name: &str, bytes: &[u8]) {
    let bodies = read_bodies(name, bytes, &ReadOptions::default()).unwrap_or_default().bodies;
    for shape in bodies.iter().take(4).flat_map(|body| Shape::new(body, &AxisOverride::default())) {
        let cuts = [0.0, 0.31, 0.5, 1.0].map(|share| shape.moments(share * shape.length()));
        let sizes = cuts.iter().flatten().flat_map(|moments| [moments.area, moments.i_max()]);
        for size in sizes.chain([shape.length(), shape.volume()]) {
            assert!(size.is_finite() && size >= 0.0, "{size} is no size");
        }
    }
}
