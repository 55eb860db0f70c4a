# Stands in for Catch2's source folder.
cmake_minimum_required(VERSION 3.20)
project(Catch2 VERSION 3.7.1 LANGUAGES CXX)
include("${REDGREEN_TOOLS}/targets.cmake")
redgreen_define_targets(Catch2 Catch2 Catch2WithMain)
include("${PROJECT_SOURCE_DIR}/extras/Catch.cmake")
