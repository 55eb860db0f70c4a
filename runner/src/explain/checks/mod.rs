//! The tests that a pattern cannot make. Each gives nothing to refuse, and may add values for the hint.

mod c_standard;
mod classes;
mod frameworks;
mod headers;
mod names;
mod support;
mod syntax;
mod unity;
mod values;

use super::evidence::Evidence;
use super::pattern::Values;

pub(crate) use headers::standard_headers;
pub(super) use syntax::PASTED;

type Check = fn(&Evidence<'_>, &mut Values) -> Option<()>;

pub(super) fn named(name: &str) -> Option<Check> {
    Some(match name {
        "is_pasted" => syntax::is_pasted,
        "closes_class" => syntax::closes_class,
        "is_at_line_end" => syntax::is_at_line_end,
        "has_open_parenthesis" => syntax::has_open_parenthesis,
        "is_quoted_text" => syntax::is_quoted_text,
        "follows_declaration" => syntax::follows_declaration,
        "is_outer_statement" => syntax::is_outer_statement,
        "has_splitting_comma" => syntax::has_splitting_comma,
        "has_operand" => syntax::has_operand,
        "has_callee" => syntax::has_callee,
        "declares_function" => syntax::declares_function,
        "is_of_windows" => headers::is_of_windows,
        "is_not_in_sandbox" => headers::is_not_in_sandbox,
        "is_of_framework" => headers::is_of_framework,
        "is_of_library" => headers::is_of_library,
        "has_similar_header" => headers::has_similar_header,
        "is_in_other_header" => headers::is_in_other_header,
        "lacks_std" => headers::lacks_std,
        "lacks_header" => headers::lacks_header,
        "includes_main" => headers::includes_main,
        "is_declared_later" => names::is_declared_later,
        "is_out_of_scope" => names::is_out_of_scope,
        "is_foreign_word" => names::is_foreign_word,
        "is_own_space" => names::is_own_space,
        "is_scoped_enumerator" => names::is_scoped_enumerator,
        "is_likely_typo" => names::is_likely_typo,
        "passes_function" => names::passes_function,
        "has_one_candidate" => names::has_one_candidate,
        "is_in_loose_method" => classes::is_in_loose_method,
        "has_loose_method" => classes::has_loose_method,
        "has_member_type" => classes::has_member_type,
        "is_own_method" => classes::is_own_method,
        "is_template_in_source" => classes::is_template_in_source,
        "is_static_member" => classes::is_static_member,
        "needs_gmock" => frameworks::needs_gmock,
        "is_wildcard" => frameworks::is_wildcard,
        "has_similar_assertion" => frameworks::has_similar_assertion,
        "is_test_definition" => frameworks::is_test_definition,
        "has_bad_test_name" => frameworks::has_bad_test_name,
        "is_of_unused_fixture" => frameworks::is_of_unused_fixture,
        "is_fixture" => frameworks::is_fixture,
        "is_assertion" => frameworks::is_assertion,
        "declares_in_throw" => frameworks::declares_in_throw,
        "is_mock" => frameworks::is_mock,
        "is_unity_test" => unity::is_unity_test,
        "lacks_message_form" => unity::lacks_message_form,
        "lacks_unity" => unity::lacks_unity,
        "holds_as_written" => values::holds_as_written,
        "is_near_zero" => values::is_near_zero,
        "look_alike" => values::look_alike,
        "differs_in_width" => values::differs_in_width,
        "differ_above_32_bits" => values::differ_above_32_bits,
        "is_on_disk" => values::is_on_disk,
        "has_similar_file" => values::has_similar_file,
        "is_c23" => c_standard::is_c23,
        "is_before_c23" => c_standard::is_before_c23,
        _ => return None,
    })
}
