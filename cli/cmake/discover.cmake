# What catch_discover_tests and doctest_discover_tests share. Both list the test cases when CTest starts.

# Has CTest read `script`, one of ours, with the caller's variable given_NAME for each NAME among the other arguments.
function(redgreen_discover target script)
  if(given_UNPARSED_ARGUMENTS)
    message(WARNING "Redgreen ignores these arguments, which it does not know: ${given_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT given_WORKING_DIRECTORY)
    set(given_WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  endif()
  if(NOT given_TEST_LIST)
    set(given_TEST_LIST ${target}_TESTS)
  endif()
  set(text "set(given_TARGET ${target})\nset(given_PROGRAM [==[$<TARGET_FILE:${target}>]==])\n")
  foreach(name TEST_PREFIX TEST_SUFFIX WORKING_DIRECTORY TEST_LIST TEST_SPEC EXTRA_ARGS PROPERTIES ${ARGN})
    string(APPEND text "set(given_${name} [==[${given_${name}}]==])\n")
  endforeach()
  string(APPEND text "include([==[${REDGREEN_TOOLS}/${script}]==])\n")
  string(MD5 fingerprint "${text}")
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${target}-${fingerprint}")

  get_property(is_multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(is_multi_config)
    # Each configuration has its own program. For NOT_AVAILABLE, CTest asks for its option -C.
    file(GENERATE OUTPUT "${stem}-$<LOWER_CASE:$<CONFIG>>.cmake" CONTENT "${text}")
    string(CONCAT text
      "string(TOLOWER \"\${CTEST_CONFIGURATION_TYPE}\" configuration)\n"
      "set(stem [==[${stem}]==])\n"
      "include(\"\${stem}-\${configuration}.cmake\" OPTIONAL RESULT_VARIABLE found)\n"
      "if(NOT found)\n  add_test(${target}_NOT_LISTED NOT_AVAILABLE)\nendif()\n")
  endif()
  file(GENERATE OUTPUT "${stem}.cmake" CONTENT "${text}")
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${stem}.cmake")
endfunction()
