add_library(bidwidth_algorithms STATIC
    bundles/bundle_auction.cpp
    bundles/bundle_clock.cpp
    bundles/column_packing.cpp
    bundles/greedy_bundles.cpp
    bundles/oracle_bidders.cpp
    bundles/queued_run.cpp
    core/extended.cpp
    core/link_prices.cpp
    core/price_clock.cpp
    core/price_curve.cpp
    core/wide_float.cpp
    routing/adaptive.cpp
    routing/auction.cpp
    routing/clock.cpp
    routing/cspf.cpp
    routing/fixed_routes.cpp
    routing/greedy/bid_book.cpp
    routing/greedy/greedy_run.cpp
    routing/greedy/route_greedily.cpp
    routing/greedy/router.cpp
    routing/greedy1.cpp
    routing/improve/annealing.cpp
    routing/improve/congestion_prices.cpp
    routing/improve/draft.cpp
    routing/improve/route_finder.cpp
    routing/learned_price.cpp
    routing/local_search.cpp
    routing/network.cpp
    routing/posted_price.cpp
    routing/search/common_scale.cpp
    routing/search/dijkstra.cpp
    routing/search/distances.cpp
    routing/search/lane_kernel_avx2.cpp
    routing/search/lane_kernel_portable.cpp
    routing/search/lane_search.cpp
    routing/search/priced_route.cpp
    routing/search/reachability.cpp
    routing/search/tied_paths.cpp
    routing/service/bounded_pair.cpp
    routing/service/bounded_path.cpp
    routing/service/disjoint_pair.cpp
    routing/service/least_delays.cpp
    routing/service/need.cpp
    routing/service/paths.cpp
    routing/service/service_oracle.cpp
    routing/tree_rules.cpp
    routing/trees/path_unions.cpp
    routing/trees/robins_zelikovsky.cpp
    routing/trees/steiner.cpp
    routing/trees/subset_trees.cpp
    routing/trees/tree_shape.cpp
    schemes/assignment.cpp
    schemes/constrained_path.cpp
    schemes/constrained_tree.cpp
    schemes/deadlines.cpp
    schemes/effort.cpp
    schemes/exact_problem.cpp
    schemes/front.cpp
    schemes/knapsack.cpp
    schemes/knapsack_margins.cpp
    schemes/max_greedy.cpp
    schemes/monotone_fptas.cpp
    schemes/rounding_grid.cpp
    schemes/score_scale.cpp
    schemes/tree_decomposition.cpp
    schemes/vcg.cpp)
add_library(bidwidth::algorithms ALIAS bidwidth_algorithms)
bidwidth_source_target(bidwidth_algorithms algorithms)
target_link_libraries(bidwidth_algorithms PRIVATE $<BUILD_INTERFACE:Boost::headers> TBB::tbb)
set_target_properties(bidwidth_algorithms
    PROPERTIES EXPORT_NAME algorithms POSITION_INDEPENDENT_CODE ON)

# The program picks a kernel for the processor that it finds, so the binary stays portable.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
    set_source_files_properties(routing/search/lane_kernel_avx2.cpp
        PROPERTIES COMPILE_OPTIONS -mavx2)
endif()
set_source_files_properties(routing/search/lane_kernel_avx2.cpp routing/search/lane_kernel_portable.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(NOT BIDWIDTH_PROGRAM)
    return()
endif()

# The yardsticks are a target of their own, so that users of the library need no solver.
add_library(bidwidth_exact STATIC
    exact/bundle_relaxation.cpp
    exact/hindsight/bound.cpp
    exact/hindsight/first_order_prices.cpp
    exact/hindsight/planner.cpp
    exact/hindsight/simplex_prices.cpp
    exact/hindsight/time_grid.cpp
    exact/hindsight/timeline.cpp
    exact/network_program.cpp
    exact/network_relaxation.cpp
    exact/optimum.cpp
    exact/program.cpp
    exact/rounding.cpp
    exact/winner_program.cpp)
bidwidth_source_target(bidwidth_exact algorithms)
target_link_libraries(bidwidth_exact PUBLIC bidwidth::algorithms PRIVATE PkgConfig::Cbc TBB::tbb)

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
