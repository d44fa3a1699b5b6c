furrow_library(scenarios)
target_link_libraries(furrow_scenarios
  PUBLIC furrow::sim
  PRIVATE Boost::locale EXPAT::EXPAT GDAL::GDAL PkgConfig::PROJ nlohmann_json::nlohmann_json yaml-cpp ZLIB::ZLIB)
