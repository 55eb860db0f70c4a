# A project's precompiled header is included as text, since Redgreen has its own.
foreach(redgreen_language C CXX)
  set(CMAKE_${redgreen_language}_COMPILE_OPTIONS_USE_PCH -include <PCH_HEADER>)
  set(CMAKE_${redgreen_language}_COMPILE_OPTIONS_CREATE_PCH -include <PCH_HEADER>)
endforeach()
