//! The page's address.

use redgreen_runner::source::split_path;

pub(crate) fn location() -> web_sys::Location {
    web_sys::window().expect("the page runs in a window").location()
}

/// The site's address, with its last `/`.
pub(crate) fn site_url() -> String {
    let path = location().pathname().unwrap_or_default();
    location().origin().unwrap_or_default() + split_path(&path).0
}
