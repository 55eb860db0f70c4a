//! The program tests that Redgreen can judge and CTest cannot.

use std::iter::Peekable;
use std::str::Chars;

use crate::program_test::ProgramTest;

/// `execute_process` takes these for its own, even in quotes.
const KEYWORDS: &str = "COMMAND WORKING_DIRECTORY TIMEOUT RESULT_VARIABLE RESULTS_VARIABLE OUTPUT_VARIABLE ERROR_VARIABLE \
    INPUT_FILE OUTPUT_FILE ERROR_FILE OUTPUT_QUIET ERROR_QUIET COMMAND_ECHO OUTPUT_STRIP_TRAILING_WHITESPACE \
    ERROR_STRIP_TRAILING_WHITESPACE ENCODING ECHO_OUTPUT_VARIABLE ECHO_ERROR_VARIABLE COMMAND_ERROR_IS_FATAL";
const MAX_GROUPS: usize = 9;

/// Why CTest would judge `test` otherwise than we do, if it would.
pub fn problem_in_ctest(test: &ProgramTest) -> Option<String> {
    let patterns: Vec<&String> = test.pass_regex.iter().chain(&test.fail_regex).collect();
    let mut texts = test
        .args
        .iter()
        .chain([&test.stdin])
        .chain(&test.stdout)
        .chain(test.files.values())
        .chain(patterns.clone());
    let is_ascii = texts.all(|text| text.is_ascii());
    let problem = if let Some(word) =
        test.args.iter().find(|word| KEYWORDS.split_whitespace().any(|keyword| keyword == *word))
    {
        format!("CMake cannot pass {word} as an argument")
    } else if !patterns.is_empty() && test.args.iter().any(|argument| argument.contains('\r')) {
        "CMake drops a \\r before each \\n of the output, so leave it out of the arguments".into()
    } else {
        patterns
            .iter()
            .find_map(|pattern| {
                Pattern { rest: pattern.chars().peekable(), groups: 0, is_ascii }.alternatives().err()
            })?
            .into()
    };
    Some(format!("program test {:?}: {problem}", test.name))
}

/// Reads a regular expression that is known to be well formed. Each step tells whether its part can match no text.
struct Pattern<'a> {
    rest: Peekable<Chars<'a>>,
    groups: usize,
    /// Whether the test has only characters of one byte. CTest matches bytes.
    is_ascii: bool,
}

impl Pattern<'_> {
    fn alternatives(&mut self) -> Result<bool, &'static str> {
        let mut earlier_can_be_empty = false;
        let mut can_be_empty = true;
        while let Some(character) = self.rest.next().filter(|&character| character != ')') {
            if character == '|' {
                earlier_can_be_empty |= std::mem::replace(&mut can_be_empty, true);
            } else {
                can_be_empty &= self.piece(character)?;
            }
        }
        Ok(earlier_can_be_empty || can_be_empty)
    }

    fn piece(&mut self, first: char) -> Result<bool, &'static str> {
        let is_open_ended = first == '.' || (first == '[' && self.rest.peek() == Some(&'^'));
        let can_be_empty = self.atom(first)?;
        let repeat = self.rest.next_if(|next| "*+?".contains(*next));
        let is_loop = matches!(repeat, Some('*' | '+'));
        if repeat.is_some() && self.rest.peek().is_some_and(|next| "*+?".contains(*next)) {
            Err("CTest's regular expressions cannot have two of * + and ? in a row")
        } else if is_loop && can_be_empty {
            Err("CTest's regular expressions cannot repeat, with * or +, a part that may match nothing")
        } else if (is_open_ended && !is_loop && !self.is_ascii) || (repeat.is_some() && !first.is_ascii()) {
            Err(
                "CTest matches bytes, so spell out a character beyond ASCII, in parentheses if it repeats, or use .*",
            )
        } else {
            Ok(can_be_empty || matches!(repeat, Some('*' | '?')))
        }
    }

    fn atom(&mut self, first: char) -> Result<bool, &'static str> {
        match first {
            '(' if self.groups == MAX_GROUPS => Err("CTest's regular expressions have at most 9 groups"),
            '(' => {
                self.groups += 1;
                self.alternatives()
            }
            '[' => {
                let members: String = self.rest.by_ref().take_while(|&member| member != ']').collect();
                match members {
                    _ if members.contains("[:") => {
                        Err("CTest's regular expressions have no classes such as [:digit:]: write 0-9")
                    }
                    _ if members.is_empty() || members == "^" => {
                        Err("a ] in a class does not carry over to CTest: write (\\]|[…])")
                    }
                    _ if !members.is_ascii() => {
                        Err("CTest matches bytes, so a class holds only ASCII: write (é|è)")
                    }
                    _ => Ok(false),
                }
            }
            '\\' if matches!(self.rest.next(), Some('<' | '>')) => {
                Err("CTest's regular expressions have no \\< or \\>")
            }
            _ => Ok(first == '^' || first == '$'),
        }
    }
}
