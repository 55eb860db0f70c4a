# One framework serves for whichever version a project asks for.
if(PACKAGE_FIND_NAME STREQUAL "Catch2")
  set(PACKAGE_VERSION 3.7.1)
else()
  set(PACKAGE_VERSION 1.17.0)
endif()
set(PACKAGE_VERSION_COMPATIBLE TRUE)
set(PACKAGE_VERSION_EXACT TRUE)
