file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(furrow ${sources})
set_target_properties(furrow PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(furrow PRIVATE
  furrow::planners furrow::scenarios furrow::reports CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
