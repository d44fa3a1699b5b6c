furrow_library(sim EXCEPT fleet)
target_link_libraries(furrow_sim PRIVATE Boost::headers PkgConfig::SimGrid)
furrow_hot_folder(sim fleet)
