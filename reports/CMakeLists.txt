furrow_library(reports)
target_link_libraries(furrow_reports PUBLIC furrow::sim PRIVATE nlohmann_json::nlohmann_json OpenSSL::Crypto)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS FURROW_VERSION="${PROJECT_VERSION}")

# The report's page, with Leaflet and Chart.js, becomes one string in the library.
find_path(LEAFLET_DIR leaflet.min.js PATHS /usr/share/javascript/leaflet REQUIRED DOC "From libjs-leaflet")
find_path(CHART_JS_DIR chart.min.js PATHS /usr/share/javascript/chart.js REQUIRED DOC "From libjs-chart.js")
file(GLOB_RECURSE page_files CONFIGURE_DEPENDS page/*)
add_custom_command(OUTPUT page.cpp
  COMMAND ${CMAKE_COMMAND} -DLEAFLET_DIR=${LEAFLET_DIR} -DCHART_JS_DIR=${CHART_JS_DIR}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/page/embed.cmake
  DEPENDS ${page_files} ${LEAFLET_DIR}/leaflet.min.js ${CHART_JS_DIR}/chart.min.js
  COMMENT "Embedding the report's page")
target_sources(furrow_reports PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page.cpp)
