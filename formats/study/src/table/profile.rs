//! Cross-sections that are not round.

use sagitta_results::Dimension::{Angle, Length, Ratio};

use super::row::{any, attribute, element, non_negative, positive, signed, some};
use crate::spec::{AttributeSpec, ElementSpec, Kind};

/// The children of an element that may have a profile: those given, and then the profiles.
macro_rules! with_profiles {
    ($($child:expr),*) => {
        &[
            $($child,)*
            maybe(&profile::RECTANGLE),
            maybe(&profile::HEXAGON),
            maybe(&profile::KEYWAY),
            maybe(&profile::FLAT),
            maybe(&profile::I_BEAM),
            maybe(&profile::BOX),
            maybe(&profile::SPLINE),
            maybe(&profile::OUTLINE),
        ]
    };
}
pub(super) use with_profiles;

const ANGLE: AttributeSpec =
    signed("angle", Angle, "How far it is turned about x, from +y toward +z.").or("0");
const WIDTH: AttributeSpec = positive("width", Length, "Along z.");
const HEIGHT: AttributeSpec = positive("height", Length, "Along y.");
const COUNT: AttributeSpec =
    attribute("count", Kind::Count(1, 200), "How many, evenly spaced.").or("1");
const Y: AttributeSpec = signed("y", Length, "From the axis.");
const Z: AttributeSpec = signed("z", Length, "From the axis.");

pub(super) const RECTANGLE: ElementSpec =
    element("rectangle", "A flat or square bar.").attributes(&[
        WIDTH,
        HEIGHT,
        non_negative("radius", Length, "Rounds its corners.").or("0"),
        ANGLE,
    ]);

pub(super) const HEXAGON: ElementSpec = element("hexagon", "A hexagon bar, with a flat toward +y.")
    .attributes(&[positive("across-flats", Length, "Its spanner size."), ANGLE]);

pub(super) const KEYWAY: ElementSpec =
    element("keyway", "A keyway toward +y, in the `diameter` of the element around it.")
        .attributes(&[
            WIDTH,
            positive("depth", Length, "From the uncut surface to its floor."),
            COUNT,
            ANGLE,
        ]);

pub(super) const FLAT: ElementSpec =
    element("flat", "A flat toward +y, on the `diameter` of the element around it.").attributes(&[
        positive("depth", Length, "From the uncut surface."),
        COUNT,
        ANGLE,
    ]);

pub(super) const I_BEAM: ElementSpec =
    element("i-beam", "An I with parallel flanges, and its web along y.").attributes(&[
        WIDTH,
        HEIGHT,
        positive("web", Length, "The web's thickness."),
        positive("flange", Length, "A flange's thickness."),
        non_negative("radius", Length, "Of the fillets between web and flanges.").or("0"),
        ANGLE,
    ]);

pub(super) const BOX: ElementSpec = element("box", "A rectangular tube.").attributes(&[
    WIDTH,
    HEIGHT,
    positive("wall", Length, "The walls' thickness."),
    non_negative("radius", Length, "Of its outer corners. The inner ones are concentric.").or("0"),
    ANGLE,
]);

pub(super) const SPLINE: ElementSpec = element(
    "spline",
    "Straight-sided splines, with a tooth toward +y: by `size`, or by all four dimensions.",
)
.attributes(&[
    attribute(
        "size",
        Kind::Text,
        "Teeth, minor and major diameter of a size in ISO 14 or GOST 1139, such as `6x21x25`.",
    )
    .optional(),
    attribute("teeth", Kind::Count(2, 200), "How many.").optional(),
    positive("minor", Length, "The root diameter.").optional(),
    positive("major", Length, "The tip diameter.").optional(),
    positive("width", Length, "Of a tooth.").optional(),
    ANGLE,
]);

const POINT: ElementSpec = element("point", "A corner, joined to the next by a line or an arc.").attributes(&[
    Y,
    Z,
    signed("radius", Length, "Makes the edge to the next point the shorter arc of this radius. Positive turns from +y toward +z.").optional(),
    signed("bulge", Ratio, "Makes that edge an arc as DXF does: the tangent of a quarter of its angle.").optional(),
]);

const LOOP: ElementSpec =
    element("loop", "A closed boundary, running either way.").children(&[some(&POINT)]);

const CIRCLE: ElementSpec = element("circle", "A round boundary.").attributes(&[
    positive("diameter", Length, "Its size."),
    Y.or("0"),
    Z.or("0"),
]);

pub(super) const OUTLINE: ElementSpec = element(
    "outline",
    "Any section, by its boundaries. One that lies inside the material is a hole.",
)
.attributes(&[ANGLE])
.children(&[any(&LOOP), any(&CIRCLE)]);

pub(super) const SECTION: ElementSpec = element("section", "A section from a `<library>`.")
    .attributes(&[attribute("name", Kind::Text, "Its name there."), ANGLE]);
