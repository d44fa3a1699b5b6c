furrow_library(api)
target_link_libraries(furrow_api PUBLIC furrow::planners furrow::scenarios furrow::reports)
