furrow_library(sim)
target_link_libraries(furrow_sim PRIVATE Boost::headers PkgConfig::SimGrid)

# The model's small functions call each other at every event, so they are compiled as one unit and can be inlined.
file(GLOB fleet_sources CONFIGURE_DEPENDS fleet/*.cpp)
set_source_files_properties(${fleet_sources} model/path.cpp PROPERTIES UNITY_GROUP fleet)
set_target_properties(furrow_sim PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
