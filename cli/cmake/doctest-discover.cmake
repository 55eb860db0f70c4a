# doctest's CMake function.
include("${REDGREEN_TOOLS}/discover.cmake")

function(doctest_discover_tests target)
  cmake_parse_arguments(PARSE_ARGV 1 given ""
    "TEST_PREFIX;TEST_SUFFIX;WORKING_DIRECTORY;TEST_LIST;JUNIT_OUTPUT_DIR;ADD_LABELS"
    "TEST_SPEC;EXTRA_ARGS;PROPERTIES")
  redgreen_discover(${target} doctest-add.cmake JUNIT_OUTPUT_DIR ADD_LABELS)
endfunction()
