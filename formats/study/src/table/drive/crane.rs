//! The three motions of a crane.

use sagitta_results::Dimension::{
    Acceleration, Force, Inertia, Length, Mass, Moment, Power, Ratio, RotationSpeed, Speed, Time,
};

use super::train::{
    BRAKE_TIME, EFFICIENCY, INERTIA_FACTOR, MAX_STAGE, MOTOR, OPEN_GEAR, SHAFT, VALUES, efficiency,
    factor,
};
use crate::spec::{ElementSpec, Kind, Range};
use crate::table::common::{LIMIT, NAME, SWEEP};
use crate::table::row::{any, attribute, element, maybe, non_negative, one, positive, value};

pub(in crate::table) const HOIST: ElementSpec =
    element("hoist", "Starts a load upward, and brakes it on its way down. It needs no `<part>`.")
        .attributes(&[
            NAME,
            positive("load", Mass, "With its hook block."),
            positive("speed", Speed, "Of the load."),
            factor("reeving", "The rope's speed over the load's.").or("1"),
            positive("drum", Length, "Its diameter, to the middle of the rope."),
            EFFICIENCY.or("0.85"),
            efficiency(
                "reeving-efficiency",
                "The sheaves' part of that, which raises the rope's pull.",
            )
            .or("1"),
            attribute(
                "brake-factor",
                Kind::Quantity(Ratio, Range::AtLeast(1.01)),
                "The brake's torque over that which just holds the load.",
            )
            .or("1.5"),
            INERTIA_FACTOR,
            OPEN_GEAR,
            MAX_STAGE,
        ])
        .children(&[one(&MOTOR), any(&SHAFT), any(&LIMIT), any(&SWEEP)])
        .values(&[
            VALUES,
            &[
                value(
                    "rope-pull",
                    Force,
                    "Of all the rope that runs on to the drum, at full speed.",
                ),
                value("starting-rope-pull", Force, "The same during a start."),
                value("braking-rope-pull", Force, "The same during a stop."),
            ],
        ]);

const JIB: ElementSpec =
    element("jib", "A mass that turns: the jib, a trolley or a counterweight.").attributes(&[
        positive("mass", Mass, "All of it."),
        non_negative("radius", Length, "Its radius of gyration about the slewing axis."),
    ]);

pub(in crate::table) const SLEWING: ElementSpec =
    element("slewing", "Turns a jib and its load about an upright axis. It needs no `<part>`.")
        .attributes(&[
            NAME,
            non_negative("load", Mass, "On the hook."),
            positive("reach", Length, "From the axis to the hook."),
            positive("speed", RotationSpeed, "Of the jib."),
            non_negative("friction-torque", Moment, "About the axis."),
            EFFICIENCY.or("0.75"),
            factor(
                "power-factor",
                "c: the allowance for the drive's own inertia in the starting power.",
            )
            .or("1.2"),
            positive("design-acceleration", Acceleration, "The hook's, for the starting power.")
                .or("0.3 m/s^2"),
            BRAKE_TIME,
            INERTIA_FACTOR,
            OPEN_GEAR.or("8"),
            MAX_STAGE,
        ])
        .children(&[any(&JIB), one(&MOTOR), any(&SHAFT), any(&LIMIT), any(&SWEEP)])
        .values(&[
            VALUES,
            &[
                value("steady-power", Power, "At full speed."),
                value("starting-power", Power, "At the end of a start at the design acceleration."),
                value(
                    "installed-power",
                    Power,
                    "Half of that. The required power is the larger of it and the steady one.",
                ),
                value("crane-inertia", Inertia, "Of the jib and the load about the axis."),
            ],
        ]);

const WHEEL: ElementSpec = element("wheel", "The wheels, on level rails.").attributes(&[
    positive("diameter", Length, "Of the tread."),
    positive("journal", Length, "The diameter in its bearing."),
    positive("rolling-friction", Length, "The arm of rolling friction."),
    non_negative("bearing-friction", Ratio, "The default suits rolling bearings.").or("0.015"),
    factor("flange-factor", "K: the allowance for flanges that rub. Braking does not count on it.")
        .or("1.3"),
    positive("adhesion", Ratio, "To the rail.").or("0.2"),
]);

const LIGHTEST: ElementSpec =
    element("lightest", "The drive whose wheels carry least, and so slip first.").attributes(&[
        positive("mass", Mass, "What it accelerates."),
        positive("wheel-load", Force, "On its driven wheels together."),
    ]);

pub(in crate::table) const TRAVEL: ElementSpec = element("travel", "Moves a crane or trolley on rails. Times and torques are those of the `<lightest>` drive. It needs no `<part>`.")
    .attributes(&[
        NAME,
        positive("mass", Mass, "All that moves, loaded."),
        positive("speed", Speed, "Along the rails."),
        attribute("motors", Kind::Count(1, 64), "How many like drives share the work.").or("1"),
        EFFICIENCY.or("0.9"),
        factor("braking-margin", "The margin against sliding that sets the brake.").or("1.2"),
        INERTIA_FACTOR,
        OPEN_GEAR,
        MAX_STAGE,
    ])
    .children(&[one(&WHEEL), maybe(&LIGHTEST), one(&MOTOR), any(&SHAFT), any(&LIMIT), any(&SWEEP)])
    .values(&[
        VALUES,
        &[
            value("resistance", Force, "Of the full mass."),
            value("adhesion-margin", Ratio, "The wheels' grip over the force that a start needs. It needs a `<lightest>`."),
            value("loaded-start-time", Time, "With each drive's share of the full mass."),
            value("loaded-brake-time", Time, "The same for a stop, with the same brake."),
        ],
    ]);
