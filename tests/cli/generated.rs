//! Seeded programs that use memory in random ways: correct ones, and the same with one mistake.

use std::fmt::Write;
use std::process::Command;

use crate::faults::assert_stops_as_marked;
use crate::harness::*;

const TESTS: usize = 150;
const STATEMENTS: usize = 10;
const PRELUDE: &str = "#include <gtest/gtest.h>
#include <cstring>
volatile int sink;
struct Padded { char c; int n; };
struct Bits { unsigned low : 3, n : 9; };
template <class T> T* Hide(T* pointer) { return pointer; }
";
/// A type, and what follows an element of it to give a number.
const TYPES: [(&str, &str); 6] =
    [("char", ""), ("short", ""), ("int", ""), ("double", ""), ("Padded", ".n"), ("Bits", ".n")];

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) as usize % limit
    }
}

/// A test's code so far, with a model of which elements of its two arrays are set.
struct Program {
    random: Random,
    code: String,
    member: &'static str,
    is_set: [Vec<bool>; 2],
    /// For each array, the code that ends it.
    endings: [String; 2],
}

impl Program {
    fn new(seed: u64) -> Self {
        let mut random = Random(seed);
        let (element, member) = TYPES[random.below(TYPES.len())];
        let code = format!("  using T = {element}; T *a0, *a1;\n");
        let mut program =
            Self { random, code, member, is_set: Default::default(), endings: Default::default() };
        program.declare(0);
        program.declare(1);
        for _ in 0..STATEMENTS {
            program.add_statement();
        }
        program
    }

    fn declare(&mut self, array: usize) {
        let size = 1 + self.random.below(40);
        let (start, ending, is_set) = match self.random.below(6) {
            0 => (format!("a{array} = new T[{size}];"), format!("delete[] a{array};"), false),
            1 => (format!("a{array} = (T*)malloc({size} * sizeof(T));"), format!("free(a{array});"), false),
            2 => (format!("a{array} = (T*)calloc({size}, sizeof(T));"), format!("free(a{array});"), true),
            3 => (format!("{{ T local[{size}]; a{array} = Hide(local);"), "}".into(), false),
            4 => (
                format!("{{ std::vector<T> v({size}); v.reserve(30); a{array} = v.data();"),
                "}".into(),
                true,
            ),
            _ => (format!("static T kept{array}[{size}]; a{array} = kept{array};"), String::new(), true),
        };
        writeln!(self.code, "  {start}").unwrap();
        self.is_set[array] = vec![is_set; size];
        self.endings[array] = ending;
    }

    fn element(&mut self) -> (usize, usize) {
        let array = self.random.below(2);
        (array, self.random.below(self.is_set[array].len()))
    }

    fn use_of(&self, array: usize, index: impl std::fmt::Display) -> String {
        format!("if (a{array}[{index}]{} > 1) sink = 1;", self.member)
    }

    fn add_statement(&mut self) {
        let (array, index) = self.element();
        let (other, start) = self.element();
        let count =
            1 + self.random.below((self.is_set[array].len() - index).min(self.is_set[other].len() - start));
        let source = self.is_set[other][start..start + count].to_vec();
        let (statement, states) = match self.random.below(6) {
            0 => (format!("a{array}[{index}]{} = 5;", self.member), vec![true]),
            1 => (format!("memset(a{array} + {index}, 0, {count} * sizeof(T));"), vec![true; count]),
            2 => (format!("memmove(a{array} + {index}, a{other} + {start}, {count} * sizeof(T));"), source),
            3 => (format!("{{ T copy = a{other}[{start}]; a{array}[{index}] = copy; }}"), vec![source[0]]),
            4 => (
                format!(
                    "try {{ std::string s(30, 'x'); throw *Hide(&sink); }} catch (int) {{ a{array}[{index}] = T(); }}"
                ),
                vec![true],
            ),
            _ if self.is_set[array][index] => (self.use_of(array, index), Vec::new()),
            _ => return,
        };
        self.is_set[array][index..index + states.len()].copy_from_slice(&states);
        writeln!(self.code, "  {statement}").unwrap();
    }

    fn correct(self) -> String {
        let set = |array: usize| self.is_set[array].iter().enumerate().filter(|(_, is_set)| **is_set).take(3);
        let uses: String = (0..2)
            .flat_map(|array| set(array).map(move |(index, _)| (array, index)))
            .map(|(array, index)| self.use_of(array, index))
            .collect();
        format!("{}  {uses}\n  {} {}\n", self.code, self.endings[1], self.endings[0])
    }

    /// With one mistake, on a line that is marked for the test `name`.
    fn faulty(mut self, name: &str) -> String {
        let [first, second] = self.endings.clone();
        let unset = self.is_set[1].iter().position(|is_set| !is_set);
        let mark = |words: &str| format!("  // {name} stops: {words}\n");
        let end = match (self.random.below(4), unset) {
            (0, Some(index)) => format!("{}{}  {second}", self.use_of(1, index), mark("never set")),
            (1, _) if !second.is_empty() => format!("{second} {}{}", self.use_of(1, 0), mark(" has ")),
            (2, _) => format!("a1[-1]{} = 1;{}  {second}", self.member, mark("out of bounds")),
            _ => format!("{}{}  {second}", self.use_of(1, self.is_set[1].len()), mark("out of bounds")),
        };
        format!("{}  {end} {first}\n", self.code)
    }
}

fn source(body: impl Fn(Program, &str) -> String) -> String {
    let test = |seed| {
        format!("TEST(Generated, T{seed}) {{\n{}}}\n", body(Program::new(seed as u64), &format!("T{seed}")))
    };
    PRELUDE.to_owned() + &(0..TESTS).map(test).collect::<String>()
}

#[test]
fn correct_programs_pass_here_and_under_address_sanitizer() {
    let folder = Folder::at_fixed_path().with("test.cc", source(|program, _| program.correct()));
    folder.redgreen(&["run", "test.cc", "--leaks"]).passes(TESTS);
    let path = folder.path().join("test.cc");
    let native = native_program_with(&["-fsanitize=address"], &[path.to_str().unwrap()]);
    // The leak checker needs ptrace, which containers often forbid.
    Ran::of(Command::new(native).env("ASAN_OPTIONS", "detect_leaks=0")).passes(TESTS);
}

#[test]
fn each_planted_mistake_stops_its_test_at_its_line() {
    assert_stops_as_marked(&source(Program::faulty), &[]).prints("[  PASSED  ] 0 tests.");
}
