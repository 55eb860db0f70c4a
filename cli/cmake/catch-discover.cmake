# Catch2's CMake functions.
include("${REDGREEN_TOOLS}/discover.cmake")

# DL_PATHS and DL_FRAMEWORK_PATHS have nothing to do, since a program has its shared libraries in it.
function(catch_discover_tests target)
  cmake_parse_arguments(PARSE_ARGV 1 given "ADD_TAGS_AS_LABELS;SKIP_IS_FAILURE"
    "TEST_PREFIX;TEST_SUFFIX;WORKING_DIRECTORY;TEST_LIST;REPORTER;OUTPUT_DIR;OUTPUT_PREFIX;OUTPUT_SUFFIX;DISCOVERY_MODE"
    "TEST_SPEC;EXTRA_ARGS;PROPERTIES;DL_PATHS;DL_FRAMEWORK_PATHS")
  if(given_DISCOVERY_MODE AND NOT given_DISCOVERY_MODE MATCHES "^(POST_BUILD|PRE_TEST)$")
    message(FATAL_ERROR "DISCOVERY_MODE is ${given_DISCOVERY_MODE}: use POST_BUILD or PRE_TEST.")
  endif()
  string(TOLOWER "${given_REPORTER}" reporter)
  if(given_OUTPUT_DIR AND NOT reporter STREQUAL "junit")
    message(WARNING "The files in ${given_OUTPUT_DIR} will be JUnit XML, the only kind that Redgreen writes for "
      "Catch2. Add REPORTER junit to get the same from Catch2 itself.")
  elseif(NOT given_OUTPUT_DIR AND NOT reporter MATCHES "^(|console|junit::out=.+)$")
    message(WARNING "REPORTER ${given_REPORTER} has no effect: the tests print Redgreen's own report. "
      "For files of JUnit XML, use REPORTER junit with OUTPUT_DIR.")
  endif()
  redgreen_discover(${target} catch-add.cmake
    ADD_TAGS_AS_LABELS SKIP_IS_FAILURE REPORTER OUTPUT_DIR OUTPUT_PREFIX OUTPUT_SUFFIX)
endfunction()

function(ParseAndAddCatchTests target)
  catch_discover_tests(${target} TEST_PREFIX "${target}:")
endfunction()
