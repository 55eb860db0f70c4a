# Makes add_test count in a project in whose top folder CTest would find no test. Only `redgreen cmake` asks for this.

# Sets redgreen_has_tests if CTest would find a test in `folder`, or below it.
function(redgreen_look_for_tests folder)
  get_directory_property(is_enabled DIRECTORY "${folder}" DEFINITION CMAKE_TESTING_ENABLED)
  if(NOT is_enabled)
    return()
  endif()
  foreach(property TESTS TEST_INCLUDE_FILES TEST_INCLUDE_FILE)
    get_directory_property(value DIRECTORY "${folder}" ${property})
    if(NOT "${value}" STREQUAL "")
      set(redgreen_has_tests TRUE)
    endif()
  endforeach()
  get_directory_property(subfolders DIRECTORY "${folder}" SUBDIRECTORIES)
  foreach(subfolder IN LISTS subfolders)
    redgreen_look_for_tests("${subfolder}")
  endforeach()
  set(redgreen_has_tests "${redgreen_has_tests}" PARENT_SCOPE)
endfunction()

function(redgreen_enable_testing)
  set(redgreen_has_tests FALSE)
  redgreen_look_for_tests("${CMAKE_SOURCE_DIR}")
  if(redgreen_has_tests)
    return()
  endif()
  # Every folder has been read by now, and sees a change only in the cache. `redgreen cmake` looks for it there too.
  set(CMAKE_TESTING_ENABLED ON CACHE INTERNAL "")
  # With testing on in the top folder, CMake refuses a target of this name.
  if(TARGET test)
    set(CMAKE_TESTING_ENABLED OFF PARENT_SCOPE)
  endif()
endfunction()

unset(CMAKE_TESTING_ENABLED CACHE)
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL redgreen_enable_testing)
