# Answers find_package(Catch2).
include("${CMAKE_CURRENT_LIST_DIR}/../targets.cmake")
redgreen_import_targets(Catch2 Catch2 Catch2WithMain)
list(APPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}/extras")
