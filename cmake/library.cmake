# furrow_library(NAME): the library furrow::NAME, from every source file under the current folder.
function(furrow_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(furrow_${name} STATIC ${sources})
  add_library(furrow::${name} ALIAS furrow_${name})
  set_target_properties(furrow_${name} PROPERTIES EXPORT_NAME ${name} UNITY_BUILD ${FURROW_UNITY})
  target_compile_features(furrow_${name} PUBLIC cxx_std_20)
  target_include_directories(furrow_${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/furrow>)
  target_link_libraries(furrow_${name} PRIVATE fmt::fmt Threads::Threads)
endfunction()
