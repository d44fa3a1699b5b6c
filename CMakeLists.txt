cmake_minimum_required(VERSION 3.25)
project(furrow VERSION 0.2.0 DESCRIPTION "Discrete-event simulator for farm machine fleets" LANGUAGES C CXX)

option(FURROW_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(FURROW_WERROR "Treat warnings as errors" OFF)
option(FURROW_INSTALL "Add the install rules and the Debian package" ${PROJECT_IS_TOP_LEVEL})
option(FURROW_UNITY "Compile a folder at a time: a quicker clean build, but slower rebuilds" ON)

include(GNUInstallDirs)
include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)
include(cmake/library.cmake)

add_subdirectory(sim)
add_subdirectory(planners)
add_subdirectory(scenarios)
add_subdirectory(reports)
add_subdirectory(api)
add_subdirectory(apps/cli)

if(FURROW_INSTALL)
  include(cmake/install.cmake)
endif()

if(FURROW_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
