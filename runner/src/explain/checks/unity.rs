//! Checks of how Unity is used.

use super::support::{require, value};
use crate::explain::evidence::Evidence;
use crate::explain::pattern::Values;
use crate::frameworks::Framework;
use crate::frameworks::unity::is_test_name;

fn has_unity(evidence: &Evidence<'_>) -> bool {
    evidence.unit.is_some_and(|unit| unit.frameworks(evidence.project).contains(&Framework::Unity))
}

/// The function `$name` has the form of a test.
pub(super) fn is_unity_test(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = value(values, "name")?;
    require(has_unity(evidence) && is_test_name(&name))?;
    let function = evidence.skeleton().functions.into_iter().find(|function| function.name == name)?;
    require(
        function.head.ends_with("void") && function.parameters.iter().all(|parameter| parameter == "void"),
    )
}

pub(super) fn lacks_message_form(evidence: &Evidence<'_>, _: &mut Values) -> Option<()> {
    require(has_unity(evidence) && !evidence.line().contains("_MESSAGE") && evidence.rest().starts_with('"'))
}

pub(super) fn lacks_unity(evidence: &Evidence<'_>, _: &mut Values) -> Option<()> {
    require(!has_unity(evidence))
}
