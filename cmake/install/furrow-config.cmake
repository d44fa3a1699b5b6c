# find_package(furrow) gives furrow::api, and beneath it furrow::sim, furrow::planners, furrow::scenarios and
# furrow::reports. They are static, so what they link must be found too.

include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/furrow-targets.cmake)
