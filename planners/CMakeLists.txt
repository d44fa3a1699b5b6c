furrow_library(planners EXCEPT dispatch)
furrow_hot_folder(planners dispatch)
target_link_libraries(furrow_planners
  PUBLIC furrow::sim
  PRIVATE Boost::filesystem PkgConfig::GEOS PkgConfig::CBC ${CMAKE_DL_LIBS})
