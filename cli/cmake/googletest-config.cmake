# Answers find_package(GTest).
include("${CMAKE_CURRENT_LIST_DIR}/../targets.cmake")
redgreen_import_targets(GTest gtest gtest_main gmock gmock_main)
