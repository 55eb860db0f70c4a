# For the scripts that CTest reads: reading a program's list of test cases, and adding a test for each.
cmake_policy(VERSION 3.20)

# A name may have the characters that split or join a CMake list. In a list, control characters stand for them.
string(ASCII 1 redgreen_backslash)
string(ASCII 2 redgreen_semicolon)
string(ASCII 3 redgreen_opening)
string(ASCII 4 redgreen_closing)

# Sets `variable` to the list of the lines that the program prints for the other arguments.
function(redgreen_list variable)
  execute_process(COMMAND "${given_PROGRAM}" ${ARGN}
    WORKING_DIRECTORY "${given_WORKING_DIRECTORY}" OUTPUT_VARIABLE text RESULT_VARIABLE code)
  if(NOT code EQUAL 0)
    # This test fails in the same way, and shows why.
    add_test(${given_TARGET}_NOT_LISTED "${given_PROGRAM}" ${ARGN})
    set_tests_properties(${given_TARGET}_NOT_LISTED PROPERTIES WORKING_DIRECTORY "${given_WORKING_DIRECTORY}")
    set(text "")
  endif()
  string(REPLACE "\\" "${redgreen_backslash}" text "${text}")
  string(REPLACE ";" "${redgreen_semicolon}" text "${text}")
  string(REPLACE "[" "${redgreen_opening}" text "${text}")
  string(REPLACE "]" "${redgreen_closing}" text "${text}")
  string(REPLACE "\n" ";" text "${text}")
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

# Sets `variable` to `line`, of such a list, as the program printed it.
function(redgreen_as_printed variable line)
  string(REPLACE "${redgreen_backslash}" "\\" line "${line}")
  string(REPLACE "${redgreen_semicolon}" ";" line "${line}")
  string(REPLACE "${redgreen_opening}" "[" line "${line}")
  string(REPLACE "${redgreen_closing}" "]" line "${line}")
  set(${variable} "${line}" PARENT_SCOPE)
endfunction()

# Adds the test called `test`, which passes `filter` to the program, and then the other arguments.
function(redgreen_add_case test filter)
  add_test("${test}" "${given_PROGRAM}" "${filter}" ${given_EXTRA_ARGS} ${ARGN})
  set_tests_properties("${test}" PROPERTIES WORKING_DIRECTORY "${given_WORKING_DIRECTORY}" ${given_PROPERTIES})
endfunction()
