# Read after a project's own dependency provider, which has replaced ours. If it leaves FetchContent alone, ours
# still answers that. CMake has no command for a second provider, so this sets the property that FetchContent reads.
get_property(redgreen_provider GLOBAL PROPERTY __FETCHCONTENT_MAKEAVAILABLE_SERIAL_PROVIDER)
if(NOT redgreen_provider)
  set_property(GLOBAL PROPERTY __FETCHCONTENT_MAKEAVAILABLE_SERIAL_PROVIDER redgreen_provide)
endif()
