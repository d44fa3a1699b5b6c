# find_package(furrow) gives furrow::sim, furrow::planners, furrow::scenarios and furrow::reports.
# They are static, so what they link must be found too.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(PkgConfig)
find_dependency(fmt)
find_dependency(yaml-cpp)
find_dependency(nlohmann_json)
find_dependency(Boost 1.74 COMPONENTS filesystem locale)
find_dependency(GDAL)
find_dependency(EXPAT)
pkg_check_modules(SimGrid QUIET IMPORTED_TARGET simgrid)
pkg_check_modules(GEOS QUIET IMPORTED_TARGET geos)
pkg_check_modules(PROJ QUIET IMPORTED_TARGET proj)
pkg_check_modules(CBC QUIET IMPORTED_TARGET cbc)
if(NOT (SimGrid_FOUND AND GEOS_FOUND AND PROJ_FOUND AND CBC_FOUND))
  set(furrow_FOUND FALSE)
  set(furrow_NOT_FOUND_MESSAGE "Furrow's libraries need libsimgrid-dev, libgeos-dev, libproj-dev and coinor-libcbc-dev.")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/furrow-targets.cmake)
