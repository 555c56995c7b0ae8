//! Wear of a slideway.

use std::f64::consts::TAU;

use sagitta_results::Dimension::{Angle, Force, Length, Ratio, Stress, WearRate};

use super::common::{LIMIT, NAME, SWEEP};
use super::row::{
    any, attribute, element, maybe, non_negative, one, positive, signed, some, value,
};
use crate::spec::{AttributeSpec, ElementSpec, Kind, Range, ValueSpec};

const VALUES: &[ValueSpec] = &[
    value("drop", Length, "The most that wear moves the slider's `tool` point, down or up."),
    value("straightness", Length, "That point's greatest drop over the cycle less its least."),
    value("tilt", Angle, "The most that wear tilts the slider, either way."),
    value("slider.lower-wear", Length, "The deepest wear of the slider's lower face."),
    value("slider.upper-wear", Length, "The same of its upper face."),
    value("guide.lower-wear", Length, "The deepest wear of the guide that carries the slider."),
    value("guide.upper-wear", Length, "The same of the guide that holds it down."),
    value(
        "slider.regrind-depth",
        Length,
        "What must come off its worse face to make it level again.",
    ),
    value("guide.regrind-depth", Length, "The same for the guide."),
    value(
        "guide.even-wear",
        Length,
        "The lower guide's wear under the grading that evens it, if it wears at all.",
    ),
    value("guide.even-resistance", Ratio, "That grading's greatest resistance over its mean."),
    value(
        "cycles-to-limit",
        Ratio,
        "The cycles until the first `<limit>` on a depth, `drop`, `straightness` or `tilt` is reached. It needs such a limit, on a value that is not zero.",
    ),
    value("peak-pressure", Stress, "The greatest pressure on any face."),
    value("stroke", Length, "From the slider's back position to its front one."),
];

const WEAR_RATE: AttributeSpec = non_negative(
    "wear-rate",
    WearRate,
    "Archard's k: the volume worn per force and distance slid.",
);
const UPPER_WEAR_RATE: AttributeSpec =
    non_negative("upper-wear-rate", WearRate, "k of the upper face, if that differs.").optional();
const PRESSURE_EXPONENT: AttributeSpec = attribute(
    "pressure-exponent",
    Kind::Quantity(Ratio, Range::Between(-0.9, 5.0)),
    "n, where k grows as (p / `reference-pressure`)ⁿ.",
)
.or("0");
const REFERENCE_PRESSURE: AttributeSpec = positive(
    "reference-pressure",
    Stress,
    "The pressure at which k was measured. An exponent needs it.",
)
.optional();

const SLIDER: ElementSpec = element("slider", "The member that moves.").attributes(&[
    positive("length", Length, "Along the stroke."),
    positive("width", Length, "The width that bears, below and above."),
    WEAR_RATE,
    UPPER_WEAR_RATE,
    PRESSURE_EXPONENT,
    REFERENCE_PRESSURE,
    signed("tool", Length, "How far ahead of its middle `drop` is read.").or("0"),
]);

const GRADE: ElementSpec =
    element("grade", "The guide's wear resistance at one place. It runs straight to the next.")
        .attributes(&[
            non_negative(
                "at",
                Length,
                "From the guide's back end. Each must lie beyond the one before.",
            ),
            positive("resistance", Ratio, "The wear rates are divided by it."),
        ]);

const GUIDE: ElementSpec =
    element("guide", "The member that stays. It is as long as the stroke and the slider together.")
        .attributes(&[WEAR_RATE, UPPER_WEAR_RATE, PRESSURE_EXPONENT, REFERENCE_PRESSURE])
        .children(&[any(&GRADE)]);

const CRANK: ElementSpec = element("crank", "Drives the slider through a rod. Angle 0 is the back dead centre.").attributes(&[
    positive("radius", Length, "Half the stroke."),
    positive("rod", Length, "Between its pins. It must be longer than the radius."),
    attribute("passes", Kind::Choice(&["over", "under"]), "The crank pin's way on the outward stroke. Passing over, the rod's thrust presses the slider down.").or("over"),
]);

const ANGLE: AttributeSpec = attribute(
    "angle",
    Kind::Quantity(Angle, Range::Between(0.0, TAU)),
    "Through the cycle. Each must lie beyond the one before.",
);
const ROW: ElementSpec = element(
    "row",
    "One instant of the cycle. Values run straight to the next row, and from the last round to the first.",
);

const MOTION: ElementSpec =
    element("motion", "The slider's position from a table, in place of a `<crank>`.").children(&[
        some(&ROW.attributes(&[ANGLE, signed("position", Length, "Growing toward the front.")])),
    ]);

const REACTION_FORCE: AttributeSpec =
    signed("force", Force, "Positive where it presses the slider down.").optional();
const ARM: AttributeSpec = signed(
    "arm",
    Length,
    "From the slider's middle, positive toward the front. With none at all, it is 0.",
)
.optional();

const REACTION: ElementSpec = element(
    "reaction",
    "What presses the slider on its guide. Each attribute stands here or in rows.",
)
.attributes(&[REACTION_FORCE, ARM])
.children(&[any(&ROW.attributes(&[ANGLE, REACTION_FORCE, ARM]))]);

const THRUST: AttributeSpec =
    signed("force", Force, "Positive where it pushes the slider back.").optional();

const WORKING_FORCE: ElementSpec = element(
    "working-force",
    "A force along the stroke, here or in rows, from which the `<reaction>` is derived.",
)
.attributes(&[
    THRUST,
    signed("offset", Length, "The height of its line above the wrist pin.").or("0"),
    signed("pin", Length, "How far the wrist pin lies ahead of the slider's middle.").or("0"),
    non_negative("weight", Force, "The slider's.").or("0"),
])
.children(&[any(&ROW.attributes(&[ANGLE, THRUST]))]);

pub(super) const SLIDEWAY: ElementSpec = element("slideway", "The wear of a slider and its guide, and the accuracy that it costs. It needs no `<part>`.")
    .attributes(&[
        NAME,
        positive("cycles", Ratio, "How often the slider runs out and back."),
        attribute("method", Kind::Choice(&["net-pressure", "superposed"]), "`superposed` wears the faces for the force and for its couple apart, which overstates the wear.").or("net-pressure"),
    ])
    .children(&[one(&SLIDER), one(&GUIDE), maybe(&CRANK), maybe(&MOTION), maybe(&REACTION), maybe(&WORKING_FORCE), any(&LIMIT), any(&SWEEP)])
    .values(&[VALUES]);
