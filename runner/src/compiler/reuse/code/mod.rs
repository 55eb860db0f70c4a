//! Takes objects apart, and puts one together from the parts of two.

mod graph;
mod line_arguments;
mod line_table;
mod moving;
mod names;
mod normal_form;
mod spelling;
mod splice;
mod write;

pub(super) use graph::Graph;
pub(super) use moving::Mover;
pub(super) use normal_form::normal_form;
pub(super) use spelling::respell;
pub(super) use splice::{Bodies, Splice};
