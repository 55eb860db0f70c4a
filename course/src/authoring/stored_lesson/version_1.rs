//! The `lesson.json` in a handout of version 1. The types of the same names in a lesson say what each field means.
//!
//! Invariant: no key here is renamed or removed, and no default changes. A new key needs a default. These types
//! hold none of the project's others, whose JSON is free to change. A check is stored as its ID, which is not.

use std::collections::{BTreeMap, BTreeSet};

use redgreen_runner::check_kind::Allowed;
use serde::{Deserialize, Serialize};

type Texts = BTreeMap<String, String>;

#[derive(Serialize, Deserialize)]
pub(crate) struct Lesson {
    pub(super) format: u32,
    pub(super) id: String,
    pub(super) title: String,
    pub(super) html: String,
    pub(super) points: f64,
    pub(super) hints: Vec<String>,
    pub(super) settings: Settings,
    pub(super) starter: Texts,
    pub(super) editable: BTreeSet<String>,
    pub(super) solution: Texts,
    pub(super) hidden: Texts,
    pub(super) withheld_tests: usize,
    pub(super) reference: Overlay,
    pub(super) bugs: Vec<Bug>,
    pub(super) coverage: Option<CoverageGoal>,
    pub(super) required: Vec<RequiredTest>,
    pub(super) program_tests: Vec<ProgramTest>,
    pub(super) toolchain: String,
    #[serde(default)]
    pub(super) editable_patterns: Vec<String>,
    #[serde(default)]
    pub(super) interface: Interface,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) roles: BTreeMap<String, Role>,
    #[serde(default)]
    pub(super) marking: Marking,
    #[serde(default)]
    pub(super) mutation: Option<MutationGoal>,
    #[serde(default)]
    pub(super) mutants: Vec<Bug>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) mutation_gaps: Vec<String>,
    #[serde(default)]
    pub(super) revision: u32,
    #[serde(default)]
    pub(super) check_mutants: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) withheld_points: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) published_code: Option<PublishedCode>,
}

#[derive(Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Settings {
    pub(super) std: Standard,
    /// With none, it is gnu17.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) c_std: Option<CStandard>,
    pub(super) timeout: f64,
    pub(super) checks: bool,
    #[serde(skip_serializing_if = "Allowed::is_empty")]
    pub(super) allow: Allowed,
    pub(super) leaks: bool,
    pub(super) publish_solution: bool,
    pub(super) publish_hidden: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            std: Standard::Cpp20,
            c_std: None,
            timeout: 5.0,
            checks: true,
            allow: Allowed::new(),
            leaks: false,
            publish_solution: false,
            publish_hidden: false,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Overlay {
    pub(super) files: Texts,
    /// For each compiled source, the name of its object in the handout's zip.
    pub(super) objects: Texts,
}

#[derive(Serialize, Deserialize)]
pub(super) struct PublishedCode {
    pub(super) overlay: Overlay,
    pub(super) is_complete: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Bug {
    pub(super) name: String,
    pub(super) hint: Option<String>,
    pub(super) overlay: Overlay,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct CoverageGoal {
    pub(super) lines: Option<usize>,
    pub(super) branches: Option<usize>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct MutationGoal {
    pub(super) score: usize,
    #[serde(default)]
    pub(super) files: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct RequiredTest {
    pub(super) name: String,
    pub(super) file: String,
    pub(super) hidden: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ProgramTest {
    pub(super) name: String,
    #[serde(default)]
    pub(super) args: Vec<String>,
    #[serde(default)]
    pub(super) stdin: String,
    pub(super) exit_code: Option<u8>,
    pub(super) pass_regex: Option<String>,
    pub(super) fail_regex: Option<String>,
    #[serde(default)]
    pub(super) will_fail: bool,
    pub(super) timeout: Option<f64>,
    pub(super) stdout: Option<String>,
    #[serde(default)]
    pub(super) whitespace: Whitespace,
    #[serde(default)]
    pub(super) partial_credit: bool,
    pub(super) stdin_file: Option<String>,
    pub(super) stdout_file: Option<String>,
    #[serde(default)]
    pub(super) files: Texts,
    #[serde(default)]
    pub(super) hidden: bool,
    pub(super) visibility: Option<Visibility>,
    pub(super) points: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Role {
    CodeUnderTest,
    Tests,
    TestHelper,
    Application,
    Data,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Interface {
    pub(super) tests: BTreeSet<String>,
    pub(super) mains: BTreeSet<String>,
    pub(super) uses_framework: bool,
    pub(super) macros: BTreeSet<String>,
    pub(super) functions: BTreeSet<String>,
    pub(super) names: BTreeSet<String>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Marking {
    pub(super) states_total: bool,
    pub(super) goals: BTreeMap<GoalKind, Share>,
    pub(super) suites: BTreeMap<String, Share>,
    pub(super) tests: BTreeMap<String, Share>,
    pub(super) bugs: BTreeMap<String, f64>,
    pub(super) forbidden: Forbidden,
    pub(super) forbidden_penalty: Option<f64>,
    pub(super) leak_penalty: Option<f64>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Share {
    pub(super) points: Option<f64>,
    pub(super) partial_credit: Option<bool>,
    pub(super) visibility: Option<Visibility>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Forbidden {
    pub(super) headers: Vec<String>,
    pub(super) names: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Standard {
    #[serde(rename = "c++14")]
    Cpp14,
    #[serde(rename = "c++17")]
    Cpp17,
    #[serde(rename = "c++20")]
    Cpp20,
    #[serde(rename = "c++23")]
    Cpp23,
}

#[derive(Serialize, Deserialize)]
pub(super) struct CStandard {
    pub(super) edition: CEdition,
    pub(super) gnu: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum CEdition {
    C89,
    C99,
    C11,
    C17,
    C23,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Whitespace {
    Exact,
    #[default]
    Trailing,
    Loose,
    Ignore,
}

/// Goals are written in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum GoalKind {
    Tests,
    Code,
    Coverage,
    Program,
    Mutation,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Visibility {
    Visible,
    #[serde(alias = "after-due-date")]
    AfterDueDate,
    #[serde(alias = "after-published")]
    AfterPublished,
    Hidden,
}
