bidwidth_sources(sources bundles calendar core graph online routing schemes)
add_library(bidwidth_algorithms STATIC ${sources})
add_library(bidwidth::algorithms ALIAS bidwidth_algorithms)
bidwidth_source_target(bidwidth_algorithms algorithms)
target_link_libraries(bidwidth_algorithms PRIVATE $<BUILD_INTERFACE:Boost::headers> TBB::tbb)
set_target_properties(bidwidth_algorithms PROPERTIES EXPORT_NAME algorithms)

# The program picks a kernel for the processor that it finds, so the binary stays portable.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
    set_source_files_properties(graph/lane_kernel_avx2.cpp
        PROPERTIES COMPILE_OPTIONS -mavx2)
endif()
set_source_files_properties(graph/lane_kernel_avx2.cpp graph/lane_kernel_portable.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(NOT BIDWIDTH_PROGRAM)
    return()
endif()

# The yardsticks are a target of their own, so that users of the library need no solver.
bidwidth_sources(sources yardsticks)
add_library(bidwidth_yardsticks STATIC ${sources})
bidwidth_source_target(bidwidth_yardsticks)
target_link_libraries(bidwidth_yardsticks PUBLIC bidwidth::algorithms PRIVATE PkgConfig::Cbc TBB::tbb)

# Installed headers are a promise, so only these are.
foreach(header IN ITEMS
        bundles/bundle_auction.hpp bundles/greedy_bundles.hpp bundles/oracle_bidders.hpp
        core/allocation.hpp core/ids.hpp core/payments.hpp core/quantities.hpp core/stop_rule.hpp
        routing/auction.hpp routing/cspf.hpp routing/greedy1.hpp routing/network.hpp
        routing/tree_rules.hpp
        schemes/exact_problem.hpp schemes/monotone_fptas.hpp schemes/problems.hpp schemes/vcg.hpp)
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${header} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/bidwidth/algorithms/${folder}")
endforeach()

include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/bidwidth")
write_basic_package_version_file(bidwidth-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS bidwidth_algorithms EXPORT bidwidth-targets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/bidwidth")
install(EXPORT bidwidth-targets NAMESPACE bidwidth:: DESTINATION "${package_folder}")
install(FILES bidwidth-config.cmake "${CMAKE_CURRENT_BINARY_DIR}/bidwidth-config-version.cmake"
        DESTINATION "${package_folder}")
