//! What holds a part while it is cut.

use sagitta_results::Dimension::{Length, Ratio, Stiffness, TiltStiffness};

use crate::spec::{AttributeSpec, ElementSpec, Kind};
use crate::table::common::{AT, STATION};
use crate::table::row::{attribute, element, positive, signed};

pub(super) const STIFFNESS: AttributeSpec =
    positive("stiffness", Stiffness, "Across the axis. Without it, it is rigid.").optional();
pub(super) const TILT_STIFFNESS: AttributeSpec =
    positive("tilt-stiffness", TiltStiffness, "Makes it elastic in tilt.").optional();

pub(super) const AT_START: AttributeSpec = AT.or("start");
pub(super) const AT_END: AttributeSpec = AT.or("end");

pub(super) const FROM: AttributeSpec =
    attribute("from", Kind::Position, "Where each pass starts.").or("end");
pub(super) const TO: AttributeSpec =
    attribute("to", Kind::Position, "Where each pass ends.").or("start");

pub(super) const HEADSTOCK: ElementSpec =
    element("headstock", "The centre that drives the part. It lets the part tilt.")
        .attributes(&[STATION, AT_START, STIFFNESS]);

pub(super) const TAILSTOCK: ElementSpec =
    element("tailstock", "The centre at the other end.").attributes(&[STATION, AT_END, STIFFNESS]);

pub(super) const CHUCK: ElementSpec =
    element("chuck", "Clamps and drives the part, in place of a headstock centre. It stands at the face of its jaws.")
        .attributes(&[STATION, AT_START, STIFFNESS, TILT_STIFFNESS]);

pub(super) const REST: ElementSpec =
    element("rest", "A steady rest.").attributes(&[STATION, AT, STIFFNESS]);

pub(super) const WEAR: ElementSpec =
    element("wear", "A worn slideway that carries the tool, as one more share of the error.").attributes(&[
        attribute("of", Kind::ValueName, "The slideway's drop, such as `bed.drop`. It is followed along the stroke."),
        signed("offset", Length, "The slider's place on its stroke with the tool at x = 0; in boring, before the bar feeds.").or("0"),
        attribute("reversed", Kind::Flag, "Whether the slider goes backward as x, or the bar's stroke, grows.").or("false"),
        signed("factor", Ratio, "How far the tool leaves the work for each unit of drop; in boring, how far it moves along y.").or("1"),
    ]);
