include(CMakeFindDependencyMacro)
find_dependency(TBB 2021)
include("${CMAKE_CURRENT_LIST_DIR}/bidwidth-targets.cmake")
