//! The browser's [`Host`](redgreen_runner::Host), which the worker and the stepper share.

mod example;
mod host;
mod instance;
mod platform;
mod reporter;

pub use example::example_of;
pub use host::BrowserHost;
pub use platform::Platform;
pub use reporter::Reporter;
