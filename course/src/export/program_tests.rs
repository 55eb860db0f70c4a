//! A lesson's program tests, as tests of CTest's.

use redgreen_runner::limits;

use super::cmake::quote;
use super::output::Output;
use crate::cmake_regex::cmake_regex;
use crate::expected_output::Whitespace;
use crate::program_test::ProgramTest;

/// Each gets a script for `cmake -P`, since `add_test` alone can neither feed stdin nor ask for an exit code. Its
/// input is in `STEM.txt`, its expected output in `STEM.out`, and its files in the folder `STEM`.
pub(super) fn write(output: &mut Output<'_>, tests: &[ProgramTest]) {
    for (number, test) in (1..).zip(tests) {
        let stem = format!("program_tests/{number}");
        output.add_file(&format!("{stem}.txt"), &test.stdin);
        output.add_file(&format!("{stem}.cmake"), script(test, &stem));
        if let Some(stdout) = &test.stdout {
            output.add_file(&format!("{stem}.out"), stdout);
        }
        // A test with files of its own runs in a folder of its own, which needs the project's data too.
        if !test.files.is_empty() {
            for path in output.data_files() {
                output
                    .files
                    .insert(format!("{stem}/{}", output.path(path)), output.project.files[path].clone());
            }
        }
        for (name, text) in &test.files {
            output.add_file(&format!("{stem}/{name}"), text);
        }
        output.lists += &format!(
            "add_test(NAME {} WORKING_DIRECTORY \"${{PROJECT_SOURCE_DIR}}\"\n  \
             COMMAND \"${{CMAKE_COMMAND}}\" \"-DPROGRAM=$<TARGET_FILE:program>\" -P {stem}.cmake)\n",
            quote(&test.name),
        );
    }
}

fn script(test: &ProgramTest, stem: &str) -> String {
    let mut script = "cmake_minimum_required(VERSION 3.16)\n".to_owned();
    script += &execution(test, stem, "RESULT_VARIABLE code OUTPUT_VARIABLE output ERROR_VARIABLE output");
    if test.stdout.is_some() {
        script += &execution(test, stem, "OUTPUT_VARIABLE printed ERROR_QUIET");
        script += &format!("file(READ {stem}.out expected)\n");
        script += &normalising(test.whitespace, "printed");
        script += &normalising(test.whitespace, "expected");
    }
    let negation = if test.will_fail { "" } else { "NOT " };
    script += "# After a crash or a timeout, the result is a sentence.\n";
    script +=
        &format!("if(NOT code MATCHES \"^[0-9]+$\" OR {negation}({}))\n", conditions(test).join(" AND "));
    script + "  message(FATAL_ERROR \"Result: ${code}\\nOutput:\\n${output}\")\nendif()\n"
}

/// The command that runs the program, and keeps its results in `variables`.
fn execution(test: &ProgramTest, stem: &str, variables: &str) -> String {
    let arguments: String = test.args.iter().map(|argument| format!(" {}", quote(argument))).collect();
    let folder = if test.files.is_empty() { String::new() } else { format!(" WORKING_DIRECTORY {stem}") };
    let timeout = test.timeout.unwrap_or(limits::TEST_SECONDS);
    format!(
        "execute_process(COMMAND \"${{PROGRAM}}\"{arguments}\n  \
         INPUT_FILE \"${{CMAKE_SOURCE_DIR}}/{stem}.txt\" TIMEOUT {timeout}{folder}\n  {variables})\n"
    )
}

/// What must all hold for the run to be right.
fn conditions(test: &ProgramTest) -> Vec<String> {
    let mut conditions = Vec::new();
    if let Some(code) = test.expected_code() {
        conditions.push(format!("code EQUAL {code}"));
    }
    if let Some(pattern) = &test.pass_regex {
        conditions.push(output_matches(pattern));
    }
    if let Some(pattern) = &test.fail_regex {
        conditions.push(format!("NOT {}", output_matches(pattern)));
    }
    if test.stdout.is_some() {
        conditions.push("\"${printed}\" STREQUAL \"${expected}\"".into());
    }
    conditions
}

fn output_matches(pattern: &str) -> String {
    let mut pattern = cmake_regex(pattern).unwrap_or(pattern.into());
    // `if` would take a bare word for one of its own. Parentheses cost one of its nine groups.
    if pattern.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        pattern = format!("({pattern})");
    }
    format!("\"${{output}}\" MATCHES {}", quote(&pattern))
}

/// The lines that take out of the variable `name` the white space that does not count.
fn normalising(whitespace: Whitespace, name: &str) -> String {
    let replace =
        |old, new| format!("string(REGEX REPLACE {} {} {name} \"${{{name}}}\")\n", quote(old), quote(new));
    match whitespace {
        Whitespace::Exact => String::new(),
        Whitespace::Trailing => replace("[ \t\r]+\n", "\n") + &replace("[ \t\r\n]+$", ""),
        Whitespace::Loose => {
            let strip = format!("string(STRIP \"${{{name}}}\" {name})\n");
            replace("[ \t\r]+", " ") + &replace(" ?\n[ \n]*", "\n") + &strip
        }
        Whitespace::Ignore => replace("[ \t\r\n]+", ""),
    }
}
