//! `redgreen trace`, with gdb as the oracle for its values.

use regex_lite::Regex;
use serde_json::Value;

use crate::harness::*;

const VALUES: &str = "tests/stepping/values.cc";
const STRUCTURES: &str = "tests/stepping/structures_test.cc";

fn steps_of(ran: &Ran) -> Vec<Value> {
    let trace: Value = serde_json::from_str(&ran.stdout).expect(&ran.stderr);
    assert_eq!(trace["format"], 1);
    trace["steps"].as_array().unwrap().clone()
}

fn trace_source(source: &str, options: &[&str]) -> Ran {
    Folder::new().with("a.cc", source).redgreen(&[&["trace", "a.cc", "--format", "json"], options].concat())
}

fn structure(test: &str) -> Vec<Value> {
    steps_of(&redgreen(&["trace", STRUCTURES, "--format", "json", &format!("--gtest_filter={test}")]))
}

fn lines(steps: &[Value]) -> Vec<u64> {
    steps.iter().map(|step| step["line"].as_u64().unwrap()).collect()
}

/// Those of the innermost frame, each as `NAME = VALUE`.
fn variables(step: &Value) -> Vec<String> {
    let all = step["frames"][0]["variables"].as_array().unwrap();
    all.iter()
        .map(|own| format!("{} = {}", own["name"].as_str().unwrap(), own["value"].as_str().unwrap()))
        .collect()
}

/// Rewrites gdb's notation as ours.
fn in_our_notation(line: &str) -> String {
    let rewrites = [
        (r"std::optional(<int>)? \[no contained value\]", "nullopt"),
        (r"std::optional(<int>)? = \{\[contained value\] = (\w+)\}", "$2"),
        (r"std::[\w:<>]+( of length \d+, capacity \d+| with \d+ elements?)? = ", ""),
        (r"\{_M_elems = (.*)\}", "$1"),
        (r"\{first = (.*), second = (.*)\}", "{$1, $2}"),
        (r"@?0x[0-9a-f]+:? ", ""),
        (r"\d+ '", "'"),
        (r#"\[("\w+"|'\w')\] = "#, "$1: "),
    ];
    let text = rewrites
        .iter()
        .fold(line.to_owned(), |text, (old, new)| Regex::new(old).unwrap().replace_all(&text, *new).into());
    // A map's numbers are keys, and those of the other containers only positions.
    Regex::new(r"\[(\d+)\] = ")
        .unwrap()
        .replace_all(&text, if line.contains("map with") { "$1: " } else { "" })
        .into()
}

#[test]
fn values_are_those_that_gdb_shows() {
    let source = std::fs::read_to_string(root().join(VALUES)).unwrap();
    let looks = Vec::from_iter(
        (1..).zip(source.lines()).filter(|(_, text)| text.ends_with("// look")).map(|(line, _)| line),
    );
    let script: String = looks.iter().map(|line| format!("break values.cc:{line}\ncommands\nsilent\necho look\\n\ninfo args\ninfo locals\ncontinue\nend\n")).collect();
    let program = native_program_with(&["-g"], &[VALUES]);
    let native = Folder::new()
        .with("script", format!("set print repeats unlimited\n{script}run\n"))
        .run("gdb", &["-batch", "-nx", "-x", "script", program.to_str().unwrap()])
        .exits(0);
    let is_variable = |line: &&str| line.contains(" = ") && !line.starts_with("__");
    let expected = native
        .stdout
        .split("look\n")
        .skip(1)
        .map(|look| Vec::from_iter(look.lines().filter(is_variable).map(in_our_notation)));

    let steps = steps_of(&redgreen(&["trace", VALUES, "--format", "json"]).exits(0));
    let actual = steps.iter().filter(|step| looks.contains(&step["line"].as_u64().unwrap())).map(variables);
    let as_text = |looks: &mut dyn Iterator<Item = Vec<String>>| -> String {
        looks.map(|mut look| (look.sort(), look.join("\n") + "\n\n").1).collect()
    };
    let expected = as_text(&mut { expected });
    assert!(expected.contains("numbers = {4, 30, 200}"), "{}", native.stdout);
    assert_same_text(&expected, &as_text(&mut { actual }));
}

#[test]
fn there_is_one_step_each_time_a_line_is_about_to_run() {
    let source = "int Twice(int n) {\n  return 2 * n;\n}\nTEST(A, B) {\n  int sum = 0;\n  for (int i = 0; i < 2; ++i) {\n    sum += Twice(i);\n  }\n  \
        while (sum > 0) --sum;\n  if (sum == 1) {\n    sum = 9;\n  }\n  EXPECT_EQ(sum, 0);\n}\nTEST(A, Other) { Twice(1); }\n";
    let steps = steps_of(&trace_source(source, &["--gtest_filter=A.B"]).exits(0));
    assert_eq!(lines(&steps), [5, 6, 7, 2, 6, 7, 2, 6, 9, 9, 9, 10, 13, 14]);
    assert_eq!(variables(&steps[5]), ["sum = 0", "i = 1"]);
    assert_eq!([0, 1].map(|frame| steps[6]["frames"][frame]["function"].clone()), ["Twice", "A.B"]);
    assert_eq!(variables(&steps[13]), ["sum = 0"]);
}

#[test]
fn freed_leaked_and_unset_memory_is_shown_as_such() {
    let steps = structure("Memory.List");
    let last = steps.last().unwrap();
    assert_eq!(last["line"], 38);
    assert!(variables(last)[1].ends_with(" (freed)") && variables(last)[2] == "unset = <unset>", "{last}");
    let blocks = |step: &Value| {
        Vec::from_iter(
            step["heap"]
                .as_array()
                .unwrap()
                .iter()
                .map(|block| format!("{} {}", block["type"], block["state"]).replace('"', "")),
        )
    };
    assert_eq!(blocks(&steps[3]), ["Node live"; 3]);
    let mut blocks = blocks(last);
    blocks.sort();
    assert_eq!(blocks, ["Node freed", "Node leaked", "Node live"]);
    let behind_freed =
        "struct N { N* next; };\nint main() {\n  N* first = new N{new N{}};\n  delete first;\n}\n";
    trace_source(behind_freed, &[]).exits(0).prints(r#""state":"leaked""#);
    assert!(variables(structure("Memory.Dangling").last().unwrap())[2].ends_with(" (dangling)"));
}

#[test]
fn fixtures_mocks_and_their_actions_are_steps() {
    let steps = structure("Shop.Weighs");
    assert_eq!(lines(&steps), [65, 66, 72, 75, 60, 73, 76, 77]);
    assert_eq!(variables(&steps[1]), ["this = {tare = 5, scale = {}}"]);
    assert_eq!(
        (variables(&steps[4]), &steps[4]["events"][0]["kind"]),
        (vec!["argument 1 = 3".into()], &"mock-call".into())
    );
    assert_eq!(steps[5]["frames"][0]["function"], "a lambda");
}

#[test]
fn a_faulting_run_ends_at_the_faulting_line() {
    let source = "int Zero() {\n  return 0;\n}\nint main() {\n  int a = 1;\n  a /= Zero();\n  return a;\n}\n";
    assert_eq!(lines(&steps_of(&trace_source(source, &[]).exits(1))), [5, 6, 2, 6]);
}

#[test]
fn an_exception_takes_its_calls_off_the_stack() {
    let source = "void Throw() {\n  std::string text(40, 'x');\n  throw 1;\n}\nstruct F : testing::Test {\n  void TearDown() override {\n    puts(\"\");\n  }\n};\n\
        TEST_F(F, B) {\n  EXPECT_THROW(Throw(), int);\n  Throw();\n}\n";
    let steps = steps_of(&trace_source(source, &[]).exits(1));
    assert_eq!(lines(&steps), [11, 2, 3, 12, 2, 3, 7, 8]);
    assert_eq!(Vec::from_iter(steps.iter().map(|step| step["depth"].clone())), [1, 2, 2, 1, 2, 2, 1, 1]);
}

#[test]
fn a_handlers_variable_ends_with_it_and_the_last_brace_follows() {
    let source = "TEST(A, B) {\n  int n = 0;\n  try {\n    throw 5;\n  } catch (const int& code) {\n    n = code;\n  }\n  ++n;\n}\n";
    let steps = steps_of(&trace_source(source, &[]).exits(0));
    assert_eq!(lines(&steps), [2, 4, 5, 6, 8, 9]);
    assert_eq!([3, 5].map(|step| variables(&steps[step]).join(", ")), ["n = 0, code = 5", "n = 6"]);
}

#[test]
fn a_long_or_endless_run_keeps_its_start_and_its_end() {
    let long = "int main() {\n  int n = 0;\n  while (n < 300000)\n    ++n;\n  return 1 / (n - 300000);\n}\n";
    let ran = trace_source(long, &[]).exits(1).prints("\"before_step\":10000,\"count\":580003");
    let steps = steps_of(&ran);
    assert_eq!(
        (steps.len(), variables(&steps[1]), variables(&steps[19_999])),
        (20_000, vec!["n = 0".into()], vec!["n = 300000".into()])
    );
    let endless =
        Folder::new().with("a.cc", "int main() {\n  unsigned n = 0;\n  while (true)\n    ++n;\n}\n");
    endless
        .redgreen(&["trace", "a.cc", "--timeout", "0.02"])
        .exits(1)
        .prints("steps are left out")
        .prints("fails: ");
}

#[test]
fn cycles_wild_pointers_and_huge_or_damaged_containers_are_read_within_bounds() {
    let source = "#include <cstring>\n#include <list>\n#include <map>\n#include <vector>\nstruct N { N* next; };\nint main() {\n  N* ring = new N;\n  ring->next = new N{ring};\n  \
        N* wild = reinterpret_cast<N*>(0xfffffff0);\n  std::vector<int> huge(5000000);\n  auto& map = *new std::map<int, int>;\n  auto& list = *new std::list<int>;\n  \
        std::memset((void*)&map, 0x11, sizeof map);\n  std::memset((void*)&list, 0xff, sizeof list);\n  return 0;\n}\n";
    let steps = steps_of(&trace_source(source, &[]).exits(0));
    let last = variables(steps.last().unwrap());
    assert_eq!(last[1], "wild = 0xfffffff0 (invalid)");
    assert!(last[2].ends_with(", 0, … 4999900 more}"), "{last:?}");
}

#[test]
fn a_pointer_to_a_base_shows_the_whole_object_and_c_is_stepped_too() {
    let source = "#include <memory>\nstruct Shape { virtual ~Shape() = default; };\nstruct Circle : Shape { int radius = 2; };\n\
        int main() {\n  std::shared_ptr<Shape> shape = std::make_shared<Circle>();\n  return 0;\n}\n";
    trace_source(source, &[]).exits(0).prints(r#""type":"Circle","value":"{radius = 2}""#);
    let c = "#include <stdlib.h>\nint main(void) {\n  char word[8] = \"kilos\";\n  int* row = malloc(2 * sizeof(int));\n  row[1] = 4;\n  free(row);\n}\n";
    Folder::new()
        .with("a.c", c)
        .redgreen(&["trace", "a.c"])
        .exits(0)
        .prints("word = \"kilos\"")
        .prints("= {<unset>, 4}")
        .prints("is freed at a.c:6");
}

#[test]
fn the_text_has_each_line_with_what_it_changed() {
    let ran = redgreen(&["trace", STRUCTURES, "--gtest_filter=Memory.List"]).exits(1);
    assert_snapshot("trace.txt", &Regex::new("0x[0-9a-f]+").unwrap().replace_all(&ran.stdout, "ADDRESS"));
    redgreen(&["trace", STRUCTURES, "--gtest_filter=None"]).exits(1).warns("no test matches");
    trace_source("oops", &[]).exits(3).warns("a.cc:1:1: error");
}
