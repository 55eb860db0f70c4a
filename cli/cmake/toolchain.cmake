# Builds with Redgreen's Clang, runs programs in its sandbox, and stands in for the test frameworks.
if(CMAKE_VERSION VERSION_LESS 3.20)
  message(FATAL_ERROR "Redgreen needs CMake 3.20 or later, and this is ${CMAKE_VERSION}.")
endif()

# The platform that most projects expect, and whose command lines the driver reads.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR wasm32)

set(REDGREEN_TOOLS "${CMAKE_CURRENT_LIST_DIR}" CACHE INTERNAL "")
set(CMAKE_C_COMPILER "${REDGREEN_TOOLS}/cc")
set(CMAKE_CXX_COMPILER "${REDGREEN_TOOLS}/c++")
set(CMAKE_CROSSCOMPILING_EMULATOR "${REDGREEN_TOOLS}/emulator")
foreach(redgreen_prefix CMAKE CMAKE_C_COMPILER CMAKE_CXX_COMPILER)
  set(${redgreen_prefix}_AR "${REDGREEN_TOOLS}/ar" CACHE FILEPATH "")
  set(${redgreen_prefix}_RANLIB "${REDGREEN_TOOLS}/ranlib" CACHE FILEPATH "")
endforeach()

set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_LINK_DEPENDS_USE_LINKER OFF)
set(CMAKE_SKIP_RPATH ON)
set(CMAKE_USER_MAKE_RULES_OVERRIDE "${REDGREEN_TOOLS}/rules.cmake")
# Test projects link Threads::Threads whether or not they start a thread.
set(CMAKE_HAVE_LIBC_PTHREAD 1 CACHE INTERNAL "")

# This machine's libraries are not WebAssembly, so only the project's own are found.
list(APPEND CMAKE_FIND_ROOT_PATH "${REDGREEN_TOOLS}" "${CMAKE_SOURCE_DIR}" "${CMAKE_BINARY_DIR}")
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(redgreen_kind LIBRARY INCLUDE PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_${redgreen_kind} ONLY)
endforeach()

include("${REDGREEN_TOOLS}/frameworks.cmake")

# CMake reads this file more than once, and a command can be overridden only once.
if(NOT COMMAND redgreen_add_framework)
  include("${REDGREEN_TOOLS}/vendored.cmake")
  include("${REDGREEN_TOOLS}/absent-sources.cmake")
  # A build has one dependency provider, the last that is set. So ours is first, and gives way to a project's.
  list(PREPEND CMAKE_PROJECT_TOP_LEVEL_INCLUDES "${REDGREEN_TOOLS}/provider.cmake")
  list(APPEND CMAKE_PROJECT_TOP_LEVEL_INCLUDES "${REDGREEN_TOOLS}/provider-beside.cmake")
  if(REDGREEN_FINDS_TESTS)
    include("${REDGREEN_TOOLS}/testing.cmake")
  endif()
endif()
