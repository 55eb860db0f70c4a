# The options of catch_discover_tests and doctest_discover_tests. Each call has a prefix of its own.
cmake_minimum_required(VERSION 3.16)
project(discovery CXX)
enable_testing()

find_package(Catch2 3 REQUIRED)
include(Catch)
add_executable(catch_cases catch_cases.cc)
target_link_libraries(catch_cases Catch2::Catch2WithMain)
catch_discover_tests(catch_cases TEST_PREFIX "tags:" ADD_TAGS_AS_LABELS PROPERTIES LABELS every
  DISCOVERY_MODE PRE_TEST DL_PATHS "${PROJECT_BINARY_DIR}")
catch_discover_tests(catch_cases TEST_PREFIX "report:" TEST_SUFFIX "!" TEST_SPEC "[fast]"
  REPORTER JUnit OUTPUT_DIR reports OUTPUT_PREFIX catch- OUTPUT_SUFFIX .xml)
catch_discover_tests(catch_cases TEST_PREFIX "strict:" TEST_SPEC skips SKIP_IS_FAILURE REPORTER tap)
catch_discover_tests(catch_cases TEST_PREFIX "extra:" TEST_SPEC "[fast]" EXTRA_ARGS "[no such tag]")

find_package(doctest REQUIRED)
include(doctest)
add_executable(doctest_cases doctest_cases.cc)
target_link_libraries(doctest_cases doctest::doctest)
doctest_discover_tests(doctest_cases TEST_PREFIX "doctest:" ADD_LABELS 1)
doctest_discover_tests(doctest_cases TEST_PREFIX "junit:" TEST_SPEC "sums*" JUNIT_OUTPUT_DIR reports)
