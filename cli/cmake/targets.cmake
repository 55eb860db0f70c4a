# The frameworks' targets. They are empty: the compiler has the headers, and the runtime the code.

# For find_package.
function(redgreen_import_targets namespace)
  foreach(name IN LISTS ARGN)
    if(NOT TARGET ${namespace}::${name})
      add_library(${namespace}::${name} INTERFACE IMPORTED)
    endif()
  endforeach()
endfunction()

# For add_subdirectory. These are real libraries, since projects give them private options and dependencies.
function(redgreen_define_targets namespace)
  foreach(name IN LISTS ARGN)
    if(NOT TARGET ${name})
      add_library(${name} STATIC EXCLUDE_FROM_ALL "${REDGREEN_TOOLS}/empty.cc")
      target_include_directories(${name} INTERFACE "$<BUILD_INTERFACE:${REDGREEN_TOOLS}/googletest>")
    endif()
    if(NOT TARGET ${namespace}::${name})
      add_library(${namespace}::${name} ALIAS ${name})
    endif()
  endforeach()
endfunction()
