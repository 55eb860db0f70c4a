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
  # A project in C alone could not link a library in C++.
  set(source "${REDGREEN_TOOLS}/empty.c")
  if(CMAKE_CXX_COMPILER_LOADED)
    set(source "${REDGREEN_TOOLS}/empty.cc")
  endif()
  foreach(name IN LISTS ARGN)
    if(NOT TARGET ${name})
      add_library(${name} STATIC EXCLUDE_FROM_ALL "${source}")
      target_include_directories(${name} INTERFACE "$<BUILD_INTERFACE:${REDGREEN_TOOLS}/googletest>")
    endif()
    if(NOT TARGET ${namespace}::${name})
      add_library(${namespace}::${name} ALIAS ${name})
    endif()
  endforeach()
endfunction()

# Gives `target` further names in `namespace`.
function(redgreen_add_aliases namespace target)
  foreach(name IN LISTS ARGN)
    if(NOT TARGET ${namespace}::${name})
      add_library(${namespace}::${name} ALIAS ${target})
    endif()
  endforeach()
endfunction()
