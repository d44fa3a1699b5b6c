furrow_library(sim EXCEPT fleet)
target_link_libraries(furrow_sim PRIVATE Boost::headers PkgConfig::SimGrid)

# The model's small functions call each other at every event. Compiled as one unit, and with more inlining than GCC
# allows itself, they run about a quarter faster.
file(GLOB_RECURSE fleet_sources CONFIGURE_DEPENDS fleet/*.cpp)
add_library(furrow_fleet OBJECT ${fleet_sources})
set_target_properties(furrow_fleet PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(furrow_fleet PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(furrow_fleet PRIVATE fmt::fmt)
set(more_inlining -O3 -fno-tree-vectorize
  --param=inline-unit-growth=300 --param=large-function-growth=600
  --param=max-inline-insns-auto=120 --param=max-inline-insns-single=400)
target_compile_options(furrow_fleet PRIVATE "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:${more_inlining}>")
target_sources(furrow_sim PRIVATE $<TARGET_OBJECTS:furrow_fleet>)
