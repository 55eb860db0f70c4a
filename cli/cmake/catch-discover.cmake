# Catch2's CMake functions. The test cases are listed when CTest starts.

function(catch_discover_tests target)
  cmake_parse_arguments(PARSE_ARGV 1 given "ADD_TAGS_AS_LABELS;SKIP_IS_FAILURE"
    "TEST_PREFIX;TEST_SUFFIX;WORKING_DIRECTORY;TEST_LIST;REPORTER;OUTPUT_DIR;OUTPUT_PREFIX;OUTPUT_SUFFIX;DISCOVERY_MODE"
    "TEST_SPEC;EXTRA_ARGS;PROPERTIES;DL_PATHS;DL_FRAMEWORK_PATHS")
  if(NOT given_WORKING_DIRECTORY)
    set(given_WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  endif()
  if(NOT given_TEST_LIST)
    set(given_TEST_LIST ${target}_TESTS)
  endif()
  set(script "set(catch_TARGET ${target})\nset(catch_PROGRAM [==[$<TARGET_FILE:${target}>]==])\n")
  foreach(name TEST_PREFIX TEST_SUFFIX WORKING_DIRECTORY TEST_LIST TEST_SPEC EXTRA_ARGS PROPERTIES SKIP_IS_FAILURE)
    string(APPEND script "set(catch_${name} [==[${given_${name}}]==])\n")
  endforeach()
  string(APPEND script "include([==[${REDGREEN_TOOLS}/catch-add.cmake]==])\n")
  string(MD5 fingerprint "${script}")
  set(path "${CMAKE_CURRENT_BINARY_DIR}/${target}-${fingerprint}.cmake")
  file(GENERATE OUTPUT "${path}" CONTENT "${script}")
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${path}")
endfunction()

function(ParseAndAddCatchTests target)
  catch_discover_tests(${target} TEST_PREFIX "${target}:")
endfunction()
