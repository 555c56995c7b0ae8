//! The motor and its gear train, which every drive has.

use sagitta_results::Dimension::{
    Acceleration, Inertia, Moment, Power, Ratio, RotationSpeed, Time,
};

use crate::spec::{AttributeSpec, ElementSpec, Kind, Range, ValueSpec};
use crate::table::row::{attribute, element, non_negative, positive, some, value};

pub(super) const VALUES: &[ValueSpec] = &[
    value(
        "required-power",
        Power,
        "What one motor must be rated for. Its usual limit is the rated power.",
    ),
    value("rated-power", Power, "The motor's."),
    value("ratio", Ratio, "The motor's speed over that of the output: the drum, wheel or jib."),
    value("open-gear-ratio", Ratio, "The open gear's part of it, if there is one."),
    value("gearbox-ratio", Ratio, "The rest of it."),
    value("gearbox-stages", Ratio, "The fewest stages that give that."),
    value("stage-ratio", Ratio, "The ratio of each, if they are equal."),
    value("output-speed", RotationSpeed, "Of the drum, wheel or jib."),
    value("static-torque", Moment, "What the load asks of the motor at full speed."),
    value("starting-torque", Moment, "The motor's mean over a start."),
    value("starting-inertia", Inertia, "All inertia, reduced to the motor for a start."),
    value("braking-inertia", Inertia, "The same for a stop, when losses help."),
    value("start-time", Time, "From rest to full speed."),
    value("acceleration", Acceleration, "The load's mean over the start."),
    value(
        "brake-torque",
        Moment,
        "At the motor. It is negative where friction alone stops the drive sooner.",
    ),
    value("brake-time", Time, "From full speed to rest."),
    value("output-torque", Moment, "The size of the torque in the output shaft at full speed."),
    value("starting-output-torque", Moment, "The same during a start."),
    value("braking-output-torque", Moment, "The same during a stop."),
];

/// A ratio from 1 up.
pub(super) const fn factor(name: &'static str, help: &'static str) -> AttributeSpec {
    attribute(name, Kind::Quantity(Ratio, Range::AtLeast(1.0)), help)
}

pub(super) const fn efficiency(name: &'static str, help: &'static str) -> AttributeSpec {
    attribute(name, Kind::Quantity(Ratio, Range::Fraction), help)
}

pub(super) const EFFICIENCY: AttributeSpec =
    efficiency("efficiency", "From the motor to the load.");
pub(super) const INERTIA_FACTOR: AttributeSpec = factor(
    "inertia-factor",
    "δ: all rotating inertia over the rotor's. Listed `<shaft>`s replace it.",
)
.or("1.2");
pub(super) const OPEN_GEAR: AttributeSpec =
    factor("open-gear", "The ratio of an open gear after the gearbox.").optional();
pub(super) const MAX_STAGE: AttributeSpec = attribute(
    "max-stage-ratio",
    Kind::Quantity(Ratio, Range::AtLeast(1.5)),
    "The most that one stage of the gearbox gives.",
)
.or("6.3");
pub(super) const BRAKE_TIME: AttributeSpec =
    positive("brake-time", Time, "The time to stop in. The default is the start time.").optional();

const POWER: AttributeSpec = positive("power", Power, "Rated.");
const SPEED: AttributeSpec = positive("speed", RotationSpeed, "Rated.");
const TORQUE: AttributeSpec = positive("starting-torque", Moment, "The mean over a start.");
const INERTIA: AttributeSpec = positive("inertia", Inertia, "The rotor's.");

pub(super) const MOTOR: ElementSpec =
    element("motor", "A motor by its four figures, or from a library's `<catalogue>`.")
        .attributes(&[
        POWER.optional(),
        SPEED.optional(),
        TORQUE.optional(),
        INERTIA.optional(),
        attribute(
            "catalogue",
            Kind::Text,
            "Without a `model`, the smallest motor in it that passes the drive's limits is picked.",
        )
        .optional(),
        attribute("model", Kind::Text, "The name of one motor in a catalogue.").optional(),
    ]);

const LISTED_MOTOR: ElementSpec = element("motor", "One motor of a catalogue.").attributes(&[
    attribute("name", Kind::Text, "Its model."),
    POWER,
    SPEED,
    TORQUE,
    INERTIA,
]);

pub(in crate::table) const CATALOGUE: ElementSpec =
    element("catalogue", "Motors for a drive to pick from.")
        .attributes(&[attribute("name", Kind::Text, "What studies call it.")])
        .children(&[some(&LISTED_MOTOR)]);

pub(super) const SHAFT: ElementSpec = element(
    "shaft",
    "A shaft of the train with all that it carries, but for the rotor and the load.",
)
.attributes(&[
    non_negative("inertia", Inertia, "About its own axis."),
    positive("ratio", Ratio, "The motor's speed over its own. Leave it out for the output shaft.")
        .optional(),
    efficiency(
        "efficiency",
        "From the motor to it. The default is 1 at a ratio of 1, and else the drive's.",
    )
    .optional(),
]);
