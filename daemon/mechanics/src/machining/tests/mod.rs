mod boring;
mod conditions;
mod grinding;
mod hobbing;
mod turning;

use crate::beam::tests::{E, assert_close, part, round, second_moment, shaft};
