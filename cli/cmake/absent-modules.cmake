# Lets a project include a framework's module from a submodule that is not checked out. The stand-in has defined its
# commands already. Replacing `include` changes the policies that modules see, so only such a project reads this.
macro(include)
  get_filename_component(redgreen_module "${ARGV0}" NAME_WE)
  list(FIND REDGREEN_MODULES "${redgreen_module}" redgreen_index)
  if(redgreen_index GREATER -1)
    _include("${ARGV0}" OPTIONAL)
  else()
    _include(${ARGV})
  endif()
endmacro()
