# Puts our stand-in in the place of a project's own copy of a test framework.

# `framework` is the name of a stand-in's folder.
function(redgreen_add_framework framework)
  get_property(is_added GLOBAL PROPERTY REDGREEN_ADDED_${framework})
  if(NOT is_added)
    set_property(GLOBAL PROPERTY REDGREEN_ADDED_${framework} ON)
    _add_subdirectory("${REDGREEN_TOOLS}/${framework}" "${CMAKE_BINARY_DIR}/redgreen/${framework}")
  endif()
endfunction()

# Sets redgreen_framework to the one that `folder` holds. A submodule that is not checked out has only its name.
function(redgreen_recognise folder)
  get_filename_component(folder "${folder}" ABSOLUTE)
  get_filename_component(name "${folder}" NAME)
  set(is_checked_out FALSE)
  if(EXISTS "${folder}/CMakeLists.txt")
    set(is_checked_out TRUE)
    file(READ "${folder}/CMakeLists.txt" lists)
    string(REGEX MATCH "(^|\n)[ \t]*(project|PROJECT)[ \t]*\\([ \t\r\n]*([A-Za-z0-9_-]+)" name "${lists}")
    set(name "${CMAKE_MATCH_3}")
  endif()
  string(TOLOWER "${name}" name)
  set(redgreen_framework "" PARENT_SCOPE)
  foreach(framework IN LISTS REDGREEN_FRAMEWORKS)
    list(FIND REDGREEN_NAMES_${framework} "${name}" index)
    # A project of the user's own may have the same name.
    set(sign "${REDGREEN_SIGN_${framework}}")
    if(index GREATER -1 AND (NOT is_checked_out OR (sign AND EXISTS "${folder}/${sign}")))
      set(redgreen_framework "${framework}" PARENT_SCOPE)
    endif()
  endforeach()
endfunction()

# A macro, so that PARENT_SCOPE in the subdirectory still means the caller's.
macro(add_subdirectory)
  redgreen_recognise("${ARGV0}")
  if(redgreen_framework)
    redgreen_add_framework(${redgreen_framework})
  else()
    _add_subdirectory(${ARGV})
  endif()
endmacro()
