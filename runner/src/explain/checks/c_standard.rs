//! Checks of the version of C that a source is compiled as.

use super::support::require;
use crate::explain::evidence::Evidence;
use crate::explain::pattern::Values;
use crate::files::FileKind;
use crate::project::CEdition;

/// None for C++.
fn edition(evidence: &Evidence<'_>) -> Option<CEdition> {
    require(evidence.unit?.kind == FileKind::C)?;
    Some(evidence.project.settings.c_standard.edition)
}

pub(super) fn is_c23(evidence: &Evidence<'_>, _: &mut Values) -> Option<()> {
    require(edition(evidence)? == CEdition::C23)
}

pub(super) fn is_before_c23(evidence: &Evidence<'_>, _: &mut Values) -> Option<()> {
    require(edition(evidence)? != CEdition::C23)
}
