// Test files of a real project's size. Every test in them passes.
import { readFileSync } from "node:fs";

/**
 * `lines` is the test file. An edit adds an assertion to the end of the line `editable`.
 * @typedef {object} Generated
 * @property {string} name
 * @property {"Catch2" | "GoogleTest"} framework
 * @property {string[]} lines
 * @property {number} editable
 * @property {Record<string, string>} headers
 */

export const TEST_FILE = "large_test.cc";
const HEADERS = { Catch2: "catch2/catch.hpp", GoogleTest: "gtest/gtest.h" };
const APPLY =
  "template <class T, class F> auto Apply(std::optional<T> o, F f) { return std::optional(f(*o)); }";

/** @template T @param {number} count @param {(n: number) => T} make */
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const counted = (/** @type {number} */ count) => count.toLocaleString("en");
const included = (/** @type {string[]} */ names) => names.map((name) => `#include <${name}>`);

/**
 * A file of `parts`, which are tests or blocks of one test. Each closes on its last line, and the middle one is edited.
 * @param {string} name @param {Generated["framework"]} framework
 * @param {{ head: string[], parts: string[][], tail?: string[], library?: string }} layout
 * @returns {Generated}
 */
function file(name, framework, { head, parts, tail = [], library }) {
  const headers = {};
  const start = included([HEADERS[framework]]);
  if (library) {
    headers[library] = readFileSync(new URL(`templates/${library}`, import.meta.url), "utf8");
    start.push(`#include "${library}"`);
  }
  const untilEdit = [...start, ...head, ...parts.slice(0, (parts.length >> 1) + 1).flat()];
  const lines = [...start, ...head, ...parts.flat(), ...tail];
  return { name, framework, lines, editable: untilEdit.length - 2, headers };
}

/** The files of `workload`, by name. @param {Generated} workload */
export const filesOf = ({ lines, headers }) => ({
  ...headers,
  [TEST_FILE]: `${lines.join("\n")}\n`,
});

/**
 * `workload` with one more assertion in one test, after `separator`. A new line moves every later test.
 * @param {Generated} workload @param {" " | "\n"} separator @returns {Generated}
 */
export function edited(workload, separator) {
  const { framework, lines, editable } = workload;
  const number = lines[editable].length;
  const assertion = framework === "Catch2" ? `CHECK(${number} > 0);` : `EXPECT_GT(${number}, 0);`;
  return { ...workload, lines: lines.with(editable, lines[editable] + separator + assertion) };
}

/** The locals of a section of the long test. @param {number} n */
const sectionLocals = (n) => [
  `    std::map<std::string, int> m{{"a", ${n}}, {"b", 2}};`,
  `    auto r = Apply(std::optional(m["a"]), [](int x) { return std::to_string(x); });`,
];

/** One long Catch2 case, whose sections have many locals and lambdas. @param {number} count */
export const catchSections = (count) =>
  file(`One Catch2 case of ${counted(count)} sections`, "Catch2", {
    head: [...included(["map", "optional", "string"]), APPLY, 'TEST_CASE("options") {'],
    parts: times(count, (n) => [
      `  SECTION("number ${n}") {`,
      ...sectionLocals(n),
      `    REQUIRE(r); CHECK(*r == "${n}"); CHECK(m.count("b") == 1); CHECK_THROWS(m.at("c"));`,
      "  }",
    ]),
    tail: ["}"],
  });

/** The same in GoogleTest, with a traced block for each section. @param {number} count */
export const googleSections = (count) =>
  file(`One GoogleTest test of ${counted(count)} sections`, "GoogleTest", {
    head: [...included(["map", "optional", "string"]), APPLY, "TEST(Options, All) {"],
    parts: times(count, (n) => [
      `  { SCOPED_TRACE("number ${n}");`,
      ...sectionLocals(n),
      `    ASSERT_TRUE(r); EXPECT_EQ(*r, "${n}"); EXPECT_EQ(m.count("b"), 1u); EXPECT_ANY_THROW(m.at("c"));`,
      "  }",
    ]),
    tail: ["}"],
  });

/** Many small tests. @param {number} count */
export const manyTests = (count) =>
  file(`${counted(count)} tests in a file`, "GoogleTest", {
    head: included(["string", "vector"]),
    parts: times(count, (n) => [
      `TEST(Suite${Math.floor(n / 10)}, Test${n}) {`,
      `  std::vector<int> v{${n}, 2};`,
      `  EXPECT_EQ(v[0], ${n}); EXPECT_EQ(std::to_string(v[0]), "${n}"); EXPECT_TRUE(v.size() == 2);`,
      "}",
    ]),
  });

/** One test whose locals have destructors, and all live until its end. @param {number} count */
export const manyLocals = (count) =>
  file(`One test of ${counted(count)} locals`, "GoogleTest", {
    head: included(["string"]),
    parts: [
      [
        "TEST(Locals, All) {",
        "  std::size_t total = 0;",
        ...times(count, (n) => `  std::string text${n}(3, 'a'); total += text${n}.size();`),
        `  EXPECT_EQ(total, ${3 * count}u);`,
        "}",
      ],
    ],
  });

/** One test of assertions alone, each with a temporary. @param {number} count */
export const manyAssertions = (count) =>
  file(`One test of ${counted(count)} assertions`, "GoogleTest", {
    head: included(["string"]),
    parts: [
      [
        "TEST(Assertions, All) {",
        ...times(count, (n) => `  EXPECT_EQ(std::to_string(${n}), "${n}");`),
        "}",
      ],
    ],
  });

/** The kinds of file whose cost must grow in line with their size, each with the smaller size to try. */
export const GROWING = [
  { make: catchSections, count: 10 },
  { make: manyLocals, count: 100 },
  { make: manyAssertions, count: 100 },
  { make: manyTests, count: 100 },
];

/** A combinator, its function, and what holds of its result `r` after a value and after an error. */
const COMBINATORS = [
  ["Map", "[](int x) { return 2 * x; }", "*r == 42", "r.error() == 21"],
  ["Map", "[](int) {}", "*r == Unit{}", "r.error() == 21"],
  ["Map", "[](int x) { return std::to_string(x); }", '*r == "21"', "r.error() == 21"],
  ["MapError", "[](int x) { return 2 * x; }", "*r == 21", "r.error() == 42"],
  ["MapError", "[](int) {}", "*r == 21", "r.error() == Unit{}"],
  ["AndThen", "[](int x) { return Result<long, int>(x + 1); }", "*r == 22", "r.error() == 21"],
  ["AndThen", "[](int x) { return Result<int, int>(x - 1); }", "*r == 20", "r.error() == 21"],
  ["OrElse", "[](int x) { return Result<int, int>(Failure{-x}); }", "*r == 21", "r.error() == -21"],
  ["OrElse", "[](int) { return Result<int, char>(Failure{'e'}); }", "*r == 21", "r.error() == 'e'"],
];
const REFERENCES = [
  ["", "start"],
  ["const ", "start"],
  ["", "std::move(start)"],
  ["const ", "std::move(start)"],
];

/** Blocks that call a combinator on each kind of reference, with a value and with an error. @param {string[]} combinator */
function combinatorBlocks([name, lambda, afterValue, afterError]) {
  const starts = [
    ["21", "r", afterValue],
    ["Failure{21}", "!r", afterError],
  ];
  const blocks = starts.flatMap(([start, state, content]) =>
    REFERENCES.flatMap(([constness, reference]) => [
      "    {",
      `      ${constness}Result<int, int> start = ${start};`,
      `      auto r = ${reference}.${name}(function);`,
      `      REQUIRE(${state});`,
      `      REQUIRE(${content});`,
      "      STATIC_REQUIRE(detail::IsResult<decltype(r)>::value);",
      "    }",
    ]),
  );
  return ["  {", `    auto function = ${lambda};`, ...blocks, "  }"];
}

/** The tests of templates/result.h: a few long cases, one for each combinator. */
export const resultTests = () =>
  file("Templates: a result type", "Catch2", {
    library: "result.h",
    head: [...included(["string"]), "using namespace result;"],
    parts: [...new Set(COMBINATORS.map(([name]) => name))].map((name) => [
      `TEST_CASE("${name}") {`,
      ...COMBINATORS.filter(([other]) => other === name).flatMap(combinatorBlocks),
      "}",
    ]),
  });

/** A flag's type, a text, the value that it stands for, and a text that is refused. */
const FLAG_TYPES = [
  ["int", "-12", "-12", "twelve"],
  ["unsigned", "0x1f", "31u", "-1"],
  ["std::int8_t", "-128", "-128", "128"],
  ["std::uint8_t", "255", "255", "256"],
  ["std::int16_t", "-0x100", "-256", "40000"],
  ["std::uint16_t", "65535", "65535", "65536"],
  ["long long", "5000000000", "5000000000", "5e+9"],
  ["bool", "no", "false", "perhaps"],
  ["float", "0.5", "0.5f", "half"],
  ["double", "-1.25", "-1.25", "minus"],
  ["std::optional<int>", "7", "std::optional(7)", "seven"],
  ["std::vector<int>", "1,2,3", "std::vector{1, 2, 3}", "1,two"],
  ["std::vector<double>", "0.5, 4", "std::vector{0.5, 4.0}", "0.5,x"],
];

/** Three cases for a type of flag. @param {string[]} flagType */
function flagCases([type, text, value, refused]) {
  const parser = (/** @type {string} */ fallback) => [
    '  Parser parser("tool");',
    `  parser.Add("v,value", "The value", Of<${type}>()${fallback})`,
    '      .Add("q,quiet", "Say less")',
    '      .Add("n,name", "A name", Of<std::string>()->Default("nobody"), "Names")',
    '      .Add("tags", "Some tags", Of<std::vector<std::string>>(), "Names");',
  ];
  return [
    [
      `TEST_CASE("${type} is read", "[read]") {`,
      ...parser(""),
      `  const auto parsed = parser.Parse({"--value=${text}", "-q", "file", "--tags", "a,b"});`,
      `  CHECK(parsed.Get<${type}>("value") == ${value});`,
      '  CHECK(parsed.Count("value") == 1);',
      '  CHECK(parsed.Get<bool>("quiet"));',
      '  CHECK(parsed.Get<std::vector<std::string>>("tags").size() == 2);',
      "  REQUIRE(parsed.given.size() == 3);",
      '  CHECK(parsed.given[1].first == "quiet");',
      "  REQUIRE(parsed.rest.size() == 1);",
      '  CHECK(parsed.rest[0] == "file");',
      "}",
    ],
    [
      `TEST_CASE("${type} has a default", "[default]") {`,
      ...parser(`->Default("${text}")`),
      '  SECTION("with no arguments") {',
      "    const auto parsed = parser.Parse({});",
      `    CHECK(parsed.Get<${type}>("value") == ${value});`,
      '    CHECK(parsed.Get<std::string>("name") == "nobody");',
      '    CHECK(parsed.Count("value") == 0);',
      "  }",
      '  SECTION("with another flag") {',
      '    const auto parsed = parser.Parse({"-n", "Ada"});',
      `    CHECK(parsed.Get<${type}>("value") == ${value});`,
      '    CHECK(parsed.Get<std::string>("name") == "Ada");',
      '    CHECK_FALSE(parsed.Count("quiet"));',
      "  }",
      '  CHECK(parser.Help().find("--value  The value") != std::string::npos);',
      "}",
    ],
    [
      `TEST_CASE("${type} is checked", "[errors]") {`,
      ...parser(""),
      `  CHECK_NOTHROW(parser.Parse({"-v=${text}"}));`,
      `  CHECK_THROWS_AS(parser.Parse({"-v=${refused}"}), BadValue);`,
      '  CHECK_THROWS_AS(parser.Parse({"--other"}), Unknown);',
      '  CHECK_THROWS_AS(parser.Parse({"--name"}), Missing);',
      `  CHECK_THROWS_AS(parser.Parse({}).Get<${type}>("value"), Missing);`,
      `  CHECK_THROWS_AS(parser.Add("value", "Again", Of<${type}>()), BadName);`,
      "}",
    ],
  ];
}

/** A case that is mostly a table, whose rows are built of many temporaries. @param {string} flag */
const tableCase = (flag) => [
  `TEST_CASE("a table for --${flag}", "[table]") {`,
  "  struct Row {",
  "    std::string title;",
  "    std::vector<const char*> arguments;",
  "    std::vector<std::pair<std::string, std::string>> given;",
  "    std::vector<std::string> rest;",
  "  };",
  "  const std::vector<Row> rows = {",
  ...times(14, (n) => [
    `      {"row ${n}", {"--${flag}=v${n}", "-q", "in${n}", "out${n}"},`,
    `       {{"${flag}", "v${n}"}, {"quiet", "true"}}, {"in${n}", "out${n}"}},`,
  ]).flat(),
  "  };",
  '  Parser parser("tool");',
  `  parser.Add("${flag}", "A text", Of<std::string>()).Add("q,quiet", "Say less");`,
  "  for (const Row& row : rows) {",
  "    INFO(row.title);",
  "    const auto parsed = parser.Parse(row.arguments);",
  "    CHECK(parsed.given == row.given);",
  "    CHECK(parsed.rest == row.rest);",
  "  }",
  "}",
];

/** The tests of templates/flags.h: many cases of middling length, and a few tables. */
export const flagsTests = () =>
  file("Templates: a parser of flags", "Catch2", {
    library: "flags.h",
    head: [...included(["cstdint"]), "using namespace flags;"],
    parts: [...FLAG_TYPES.flatMap(flagCases), ...["name", "title"].map(tableCase)],
  });
