furrow_library(sim)
target_link_libraries(furrow_sim PRIVATE Boost::headers PkgConfig::SimGrid)
