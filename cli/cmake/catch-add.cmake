# CTest reads this, with the variables that catch_discover_tests has set, and gets a test for each test case.
execute_process(COMMAND "${catch_PROGRAM}" ${catch_TEST_SPEC} --list-tests
  WORKING_DIRECTORY "${catch_WORKING_DIRECTORY}" OUTPUT_VARIABLE names RESULT_VARIABLE code)
if(NOT code EQUAL 0)
  # This test fails in the same way, and shows why.
  add_test(${catch_TARGET}_NOT_LISTED "${catch_PROGRAM}" ${catch_TEST_SPEC} --list-tests)
  return()
endif()

# What the program printed as it started is no name.
string(REGEX REPLACE "^.*Matching test cases:\n" "" names "${names}")
set(${catch_TEST_LIST} "")
# Names may have semicolons and brackets, so they cannot be a CMake list.
while(names MATCHES "^([^\n]*)\n(.*)$")
  set(name "${CMAKE_MATCH_1}")
  set(names "${CMAKE_MATCH_2}")
  if(NOT name MATCHES "^  (.+)$")
    break()
  endif()
  set(name "${CMAKE_MATCH_1}")
  set(test "${catch_TEST_PREFIX}${name}${catch_TEST_SUFFIX}")
  string(REGEX REPLACE "([][,\\\"~-])" "\\\\\\1" specification "${name}")
  add_test("${test}" "${catch_PROGRAM}" "${specification}" ${catch_EXTRA_ARGS})
  set_tests_properties("${test}" PROPERTIES WORKING_DIRECTORY "${catch_WORKING_DIRECTORY}" ${catch_PROPERTIES})
  if(catch_SKIP_IS_FAILURE)
    set_tests_properties("${test}" PROPERTIES FAIL_REGULAR_EXPRESSION "\n.  SKIPPED . ")
  else()
    set_tests_properties("${test}" PROPERTIES SKIP_REGULAR_EXPRESSION "\n.  SKIPPED . ")
  endif()
  list(APPEND ${catch_TEST_LIST} "${test}")
endwhile()
