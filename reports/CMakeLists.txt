furrow_library(reports)
target_link_libraries(furrow_reports PUBLIC furrow::sim PRIVATE nlohmann_json::nlohmann_json)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS FURROW_VERSION="${PROJECT_VERSION}")
