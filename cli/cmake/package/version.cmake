# One framework serves for whichever version a project asks for.
set(PACKAGE_VERSION @VERSION@)
set(PACKAGE_VERSION_COMPATIBLE TRUE)
set(PACKAGE_VERSION_EXACT TRUE)
