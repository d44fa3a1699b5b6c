# furrow_unite(TARGET): under FURROW_UNITY, compiles the target's sources as one unit for each folder. Sources that
# have options of their own, or are added later, stay apart.
function(furrow_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${FURROW_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# furrow_library(NAME [EXCEPT FOLDER]): the library furrow::NAME, from every source file under the current folder.
function(furrow_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" EXCEPT "")
  if(arg_EXCEPT)
    file(GLOB_RECURSE left_out CONFIGURE_DEPENDS ${arg_EXCEPT}/*.cpp)
    list(REMOVE_ITEM sources ${left_out})
  endif()
  add_library(furrow_${name} STATIC ${sources})
  add_library(furrow::${name} ALIAS furrow_${name})
  set_target_properties(furrow_${name} PROPERTIES EXPORT_NAME ${name})
  furrow_unite(furrow_${name})
  target_compile_features(furrow_${name} PUBLIC cxx_std_20)
  target_include_directories(furrow_${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/furrow>)
  target_link_libraries(furrow_${name} PRIVATE fmt::fmt Threads::Threads)
endfunction()

# furrow_hot_folder(NAME FOLDER): adds to furrow::NAME a folder whose small functions call each other at every event.
# Compiled as one unit, and with more inlining than GCC allows itself, they run about a quarter faster.
function(furrow_hot_folder name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(furrow_${folder} OBJECT ${sources})
  set_target_properties(furrow_${folder} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(furrow_${folder} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(furrow_${folder} PRIVATE fmt::fmt)
  set(more_inlining -O3 -fno-tree-vectorize
    --param=inline-unit-growth=300 --param=large-function-growth=600
    --param=max-inline-insns-auto=120 --param=max-inline-insns-single=400)
  target_compile_options(furrow_${folder} PRIVATE "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:${more_inlining}>")
  target_sources(furrow_${name} PRIVATE $<TARGET_OBJECTS:furrow_${folder}>)
endfunction()
