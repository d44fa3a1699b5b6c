furrow_library(scenarios)
target_link_libraries(furrow_scenarios
  PUBLIC furrow::sim
  PRIVATE Boost::locale GDAL::GDAL nlohmann_json::nlohmann_json yaml-cpp)
