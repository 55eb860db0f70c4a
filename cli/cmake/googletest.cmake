# Stands in for GoogleTest's source folder.
cmake_minimum_required(VERSION 3.20)
project(googletest-distribution VERSION 1.17.0 LANGUAGES CXX)
foreach(name gtest gmock)
  set(${name}_SOURCE_DIR "${PROJECT_SOURCE_DIR}" CACHE INTERNAL "")
  set(${name}_BINARY_DIR "${PROJECT_BINARY_DIR}" CACHE INTERNAL "")
endforeach()
include("${REDGREEN_TOOLS}/targets.cmake")
redgreen_define_targets(GTest gtest gtest_main gmock gmock_main)
