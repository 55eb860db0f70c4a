use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::chunks::chunks;
use super::placement::{Scope, scopes};
use super::{Form, Passage, Whole};
use crate::compiler::Place;

fn passage(text: &str) -> Passage {
    Passage::new([("a.cc", text)])
}

/// A letter for each chunk: `F` outside the function, `f` in it, and `b` for both.
fn placed(text: &str) -> String {
    let chunks = chunks(text);
    let letter = |scope| match scope {
        Scope::File => 'F',
        Scope::Function => 'f',
        Scope::Both => 'b',
    };
    scopes(&Vec::from_iter(&chunks)).into_iter().map(letter).collect()
}

#[test]
fn definitions_stay_outside_the_function() {
    for definition in [
        "int f(int a) { return a; }",
        "[[nodiscard]] static auto f() noexcept -> int { return 1; }",
        "template <class T = int> T f(T a = T{}) { return a; }",
        "template <class T> struct S { T t; };",
        "template <class T> requires (sizeof(T) > 1) void f(T) {}",
        "struct S final : B<int> { int f() { return 1; } };",
        "enum class E : int { A = 1 };",
        "struct S;",
        "struct node *make(void) { return 0; }",
        "typedef struct { int a; } S;",
        "S::S(int a) : a{a}, b{2} {}",
        "S::~S() {}",
        "int S::count = 0;",
        "bool operator==(const S& a, const S& b) { return true; }",
        "S& S::operator=(S other) { return *this; }",
        "std::ostream& operator<<(std::ostream& out, S s);",
        "std::function<int(int)> make() { return {}; }",
        "namespace a::b { int x; }",
        "extern \"C\" { int f(void); }",
        "void f();",
        "json_t *parse(const char *text, size_t flags);",
        "Node Load(std::istream& input);",
        "DEFINE_TYPE(Point, x, y)",
        "#include <vector>",
        "using namespace std;",
    ] {
        assert_eq!(placed(&format!("{definition}\ng();")), "Ff", "{definition}");
    }
}

#[test]
fn statements_and_variables_go_inside() {
    for statement in [
        "f(1);",
        "std::cout << S(1) << T{2} << '}';",
        "auto f = [&](int a) { return a; };",
        "[](int a) { f(a); }(1);",
        "std::vector<int> v{1, 2};",
        "std::vector<int> v(n * 2);",
        "std::string s(\"a\"), t(s);",
        "std::unique_ptr<S> p(new S);",
        "auto [a, b] = pair;",
        "struct point p = {1, 2};",
        "struct point p;",
        "struct { int a; } s;",
        "int (*f)(int) = g;",
        "for (int i = 0; i < 2; ++i) { f(i); }",
        "if (a) f();",
        "{ Lock lock; }",
        "list_for_each(item, list) { f(item); }",
        "a.b(1).c([](int x) { return x; });",
        "a[1] = S{1};",
        "*p = 1;",
        "delete p;",
        "CHECK(a);",
    ] {
        assert_eq!(placed(&format!("{statement}\nvoid g() {{}}")), "fF", "{statement}");
    }
}

#[test]
fn a_variable_moves_out_only_for_a_definition_that_needs_it() {
    for (text, expected) in [
        ("int a = 1; int scale = a; int f(int n) { return n * scale; } f(1);", "FFFf"),
        ("int n = 1; int f(int n) { return n; } f(n);", "fFf"),
        ("T *p = make(); void f(void) { T *p = 0; use(p); }", "fF"),
        ("g(); constexpr int N = 2; struct S { int a[N]; };", "fFF"),
        // Moved out, `size` would be taken before `add` has run.
        ("V v; v.add(1); int size = v.size(); int f() { return size; }", "fffF"),
        ("int a; using T = decltype(a); static_assert(sizeof(T));", "fff"),
        ("g(); const int N = 2; struct S { int a[N]; };", "fFF"),
        (
            "int x; struct B { int x; }; struct D : B { int f() { return x; } }; int B::g() { return x; }",
            "fFFF",
        ),
        ("#ifdef A\nf();\n#endif", "bfb"),
    ] {
        assert_eq!(placed(text), expected, "{text}");
    }
}

#[test]
fn a_block_has_one_of_three_forms() {
    assert_eq!(passage("int main() {}").form(), Form::Complete);
    assert_eq!(passage("TEST(A, B) {}").form(), Form::Complete);
    assert_eq!(passage("// int main() {}\nint a = f();").form(), Form::Statements);
    assert_eq!(passage("#include <a>\nint f(int a);").form(), Form::Declarations);
}

#[test]
fn dots_for_code_are_told_from_those_of_the_language() {
    for omits in ["f() { ... }", "a;\n...\nb;", "auto a = ...;", "f(...);", "{1, 2, ...}", "f(…);"] {
        assert!(passage(omits).has_omission(), "{omits}");
    }
    for whole in ["try {} catch (...) {}", "f(args...);", "int f(char*, ...);", "// ...\n\"...\";"] {
        assert!(!passage(whole).has_omission(), "{whole}");
    }
}

#[test]
fn a_place_is_found_in_the_source_and_back() {
    let whole = Whole::of(&[passage("f();\nint g() { return 1; } h();")], "a.cc", |_| false);
    for (column, start) in [(5, "int g()"), (23, "h();")] {
        let line = whole.line_of(&Place { file: "a.cc".into(), line: 2, column }).unwrap();
        let text = whole.text.lines().nth(line as usize - 1).unwrap();
        assert!(text.trim_start().starts_with(start), "{text}");
        assert_eq!(whole.origin_of(line), Some(("a.cc", 2)));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_text_is_lost_however_broken_it_is(
        words in prop::collection::vec(
            prop::sample::select(vec![
                "a", "A", "é", "(", ")", "{", "}", "[", "]", "<", ">", ";", "=", ":", "::", ",", "*", "\n", "#", "/*", "*/",
                "//", "\"", "template", "struct", "auto", "decltype", "if",
            ]),
            0..30,
        )
    ) {
        let passage = passage(&words.join(" "));
        let chunks = chunks(passage.text());
        let joined = String::from_iter(chunks.iter().map(|chunk| &passage.text()[chunk.range.clone()]));
        prop_assert!(chunks.is_empty() || joined == passage.text());
        Whole::of(&[passage], "a.cc", |_| false);
    }
}
