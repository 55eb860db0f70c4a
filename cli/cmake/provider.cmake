# Answers a FetchContent of a test framework that has another name than usual. CMake 3.24 and later read this.
function(redgreen_provide method name)
  string(TOLOWER "${ARGN}" details)
  string(REPLACE ";" "|" frameworks "${REDGREEN_FRAMEWORKS}")
  # The name must be the repository's, and not its owner's.
  set(ending "(\\.git)?(/?;|/?$|/archive/|/releases/|/zip/|/tar\\.gz/|/-/)")
  if(details MATCHES "(git_repository|url);[^;]*/(${frameworks})${ending}")
    set(framework "${CMAKE_MATCH_2}")
    redgreen_add_framework(${framework})
    FetchContent_SetPopulated(${name}
      SOURCE_DIR "${REDGREEN_TOOLS}/${framework}" BINARY_DIR "${CMAKE_BINARY_DIR}/redgreen/${framework}")
  endif()
endfunction()

cmake_language(SET_DEPENDENCY_PROVIDER redgreen_provide SUPPORTED_METHODS FETCHCONTENT_MAKEAVAILABLE_SERIAL)
