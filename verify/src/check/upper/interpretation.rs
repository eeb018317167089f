use super::Tuples;
use crate::certificate::upper::Interpretation;
use crate::check::fault::{Checked, fault};
use crate::check::system::System;

pub(super) fn check(_: &System, _: &Interpretation, _: &mut Tuples) -> Checked {
    Err(fault!("interpretations are not checked yet"))
}
