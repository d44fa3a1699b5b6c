find_package(CLI11 REQUIRED)
find_package(MPI REQUIRED COMPONENTS C)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(furrow ${sources})
furrow_unite(furrow)
set_target_properties(furrow PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# MPI comes first: libsimgrid exports functions named MPI_* too, and the loader takes the first that it finds.
target_link_libraries(furrow PRIVATE MPI::MPI_C furrow::api CLI11::CLI11 fmt::fmt)
# Optimising CLI11 takes longer than all the command lines that it will ever read.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)
