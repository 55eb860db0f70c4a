//! Checks of how the frameworks' macros are used.

use super::support::{last_name, quoted, require, tell, value};
use crate::explain::evidence::Evidence;
use crate::explain::pattern::Values;
use crate::frameworks::Framework;
use crate::scanning::Scan;
use crate::scanning::located::{closing, code, items};
use crate::scanning::skeleton::{Skeleton, has_word};
use crate::scanning::tokens::{is_name, is_word};

const OF_GMOCK: [&str; 12] = [
    "MOCK_METHOD",
    "EXPECT_CALL",
    "ON_CALL",
    "EXPECT_THAT",
    "ASSERT_THAT",
    "ElementsAre",
    "HasSubstr",
    "Return",
    "NiceMock",
    "StrictMock",
    "InSequence",
    "AtLeast",
];
/// What people write after `EXPECT_`, and what they mean.
const ASSERTIONS: [(&[&str], &str); 11] = [
    (&["EQUAL", "EQUALS", "EQUAL_TO"], "EQ"),
    (&["NEQ", "NOT_EQ", "NOT_EQUAL", "NOT_EQUALS"], "NE"),
    (&["LESS", "LESS_THAN"], "LT"),
    (&["GREATER", "GREATER_THAN"], "GT"),
    (&["LTE", "LEQ"], "LE"),
    (&["GTE", "GEQ"], "GE"),
    (&["THROWS", "EXCEPTION"], "THROW"),
    (&["NOTHROW", "NOT_THROW"], "NO_THROW"),
    (&["STR_EQ", "STRING_EQ"], "STREQ"),
    (&["DOUBLEEQ", "DOUBLE_EQUAL"], "DOUBLE_EQ"),
    (&["CLOSE", "APPROX"], "NEAR"),
];

pub(super) fn needs_gmock(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let frameworks = evidence.unit?.frameworks(evidence.project);
    require(frameworks.contains(&Framework::GoogleTest) && !frameworks.contains(&Framework::GoogleMock))?;
    let line = code(evidence.line());
    let is_in_testing = evidence.message.contains("namespace 'testing'");
    let name = line
        .iter()
        .find(|token| OF_GMOCK.contains(&token.text) && (is_in_testing || token.text.contains('_')))?;
    tell(values, &[("name", name.text)])
}

pub(super) fn is_wildcard(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    require(
        values.get("name")? == "_"
            && evidence.unit?.frameworks(evidence.project).contains(&Framework::GoogleMock),
    )
}

pub(super) fn has_similar_assertion(_: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = values.get("name")?.to_uppercase();
    let (kind, rest) = name.split_once('_').filter(|(kind, _)| ["EXPECT", "ASSERT"].contains(kind))?;
    let is_miscased = |right: &str| right == rest && name != values["name"];
    let (_, meant) = ASSERTIONS.iter().find(|(wrong, right)| wrong.contains(&rest) || is_miscased(right))?;
    tell(values, &[("other", &format!("{kind}_{meant}"))])
}

pub(super) fn is_test_definition(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let class = quoted(evidence.message)?.split("::").find(|part| part.ends_with("_Test"))?;
    let mut tests = evidence.project.code_with("TEST").flat_map(|(_, text)| Scan::of(&text).tests);
    let test = tests.find(|test| format!("{}_{}_Test", test.suite, test.name) == class)?;
    tell(values, &[("suite", &test.suite), ("name", &test.name)])
}

pub(super) fn has_bad_test_name(evidence: &Evidence<'_>, _: &mut Values) -> Option<()> {
    let line = code(evidence.line());
    require(["TEST", "TEST_F", "TEST_P"].contains(&line.first()?.text))?;
    let names = items(line.get(2..closing(&line, 1)?)?);
    require(names.len() != 2 || names.iter().any(|name| name.len() > 1 || !name[0].text.chars().all(is_word)))
}

pub(super) fn is_of_unused_fixture(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = value(values, "name")?;
    let skeleton = evidence.skeleton();
    let test = skeleton.function_around(evidence.line_number).filter(|function| function.name == "TEST")?;
    let class = test.parameters.first()?;
    let is_in_fixture = |file: Skeleton| {
        let has_name =
            file.member(class, &name).is_some() || file.methods_of(class).any(|method| method.name == name);
        has_name
            && file.class(class).is_some_and(|class| class.bases.iter().any(|base| base.contains("Test")))
    };
    require(evidence.project.code_with(class).any(|(_, text)| is_in_fixture(Skeleton::of(&text))))?;
    tell(values, &[("class", class), ("at", &test.name_offset.to_string())])
}

pub(super) fn is_fixture(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let class = last_name(values.get("class")?);
    let is_used = |call| evidence.project.code_with(&format!("{call}{class},")).next().is_some();
    require(["_F(", "_P(", "_METHOD("].into_iter().any(is_used))
}

pub(super) fn is_assertion(_: &Evidence<'_>, values: &mut Values) -> Option<()> {
    require(["EXPECT_", "ASSERT_"].iter().any(|start| values["macro"].starts_with(start)))
}

pub(super) fn declares_in_throw(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let line = code(evidence.line());
    let found = line.windows(7).find(|seven| {
        let texts = Vec::from_iter(seven.iter().map(|token| token.text));
        matches!(texts[..], [assertion, "(", class, "(", name, ")", ","] if assertion.ends_with("_THROW") && is_name(class) && is_name(name))
    })?;
    let class = found[2].text;
    require(evidence.project.code_with(class).any(|(_, text)| Skeleton::of(&text).class(class).is_some()))?;
    require(!["true", "false", "nullptr"].contains(&found[4].text))?;
    tell(values, &[("class", class), ("name", found[4].text)])
}

pub(super) fn is_mock(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let is_named = |class: &str| has_word(values.get("class").map_or(evidence.notes, String::as_str), class);
    let mock = evidence.project.code_with("MOCK_").find_map(|(_, text)| {
        let mut methods = Skeleton::of(&text).functions.into_iter();
        methods.find(|method| method.name.starts_with("MOCK_") && is_named(&method.owner))
    })?;
    require(values.get("class").is_none_or(|class| !class.contains("_ptr<")))?;
    tell(values, &[("class", &mock.owner)])
}
