//! Where the page is shown.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mode {
    Page,
    /// In a plain `<iframe>`.
    Frame,
    /// In the frame of a `<redgreen-playground>`.
    Element,
}

impl Mode {
    /// `query` is the address from its `?` on.
    pub(crate) fn of(query: &str) -> Self {
        match query.split(['?', '&']).find(|part| part.starts_with("embed")) {
            Some("embed=element") => Self::Element,
            Some(_) => Self::Frame,
            None => Self::Page,
        }
    }
}
