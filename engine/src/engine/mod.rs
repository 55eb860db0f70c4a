//! The engine as its host sees it: requests and output in, replies and events out.

mod life_cycle;
mod requests;
mod results;
mod state;

pub use life_cycle::Recovery;
pub use state::Engine;
