find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

bidwidth_sources(sources native)
pybind11_add_module(bidwidth_python MODULE EXCLUDE_FROM_ALL NO_EXTRAS ${sources})
bidwidth_source_target(bidwidth_python sim/python)
target_link_libraries(bidwidth_python
    PRIVATE bidwidth_program fmt::fmt nlohmann_json::nlohmann_json TBB::tbb)
target_compile_definitions(bidwidth_python PRIVATE BIDWIDTH_VERSION="${PROJECT_VERSION}")
target_compile_options(bidwidth_python PRIVATE $<$<CONFIG:Release>:-O2>)
# Hide the static libraries' symbols, so that they cannot clash with those of other modules.
target_link_options(bidwidth_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

set(package "${PROJECT_BINARY_DIR}/python/bidwidth")
set_target_properties(bidwidth_python
    PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY "${package}")
set(shipped "${PROJECT_SOURCE_DIR}/scenarios" "${PROJECT_SOURCE_DIR}/topologies")

if(SKBUILD)
    install(TARGETS bidwidth_python DESTINATION bidwidth COMPONENT python)
    install(DIRECTORY ${shipped} DESTINATION bidwidth COMPONENT python)
    return()
endif()

# In a checkout the package is made of links, so that an edit of its Python needs no build.
file(GLOB python_files CONFIGURE_DEPENDS bidwidth/*.py bidwidth/*.pyi bidwidth/py.typed)
file(MAKE_DIRECTORY "${package}")
foreach(original IN LISTS python_files shipped)
    cmake_path(GET original FILENAME name)
    file(CREATE_LINK "${original}" "${package}/${name}" SYMBOLIC)
endforeach()
