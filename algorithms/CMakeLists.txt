add_library(bidwidth_algorithms
    bundles/bundle_auction.cpp
    bundles/greedy_bundles.cpp
    core/link_prices.cpp
    core/price_curve.cpp
    core/wide_float.cpp
    exact/bundle_relaxation.cpp
    exact/network_relaxation.cpp
    exact/optimum.cpp
    exact/program.cpp
    exact/rounding.cpp
    exact/winner_program.cpp
    routing/auction.cpp
    routing/bid_book.cpp
    routing/cspf.cpp
    routing/fixed_routes.cpp
    routing/greedy1.cpp
    routing/greedy_run.cpp
    routing/learned_price.cpp
    routing/network.cpp
    routing/posted_price.cpp
    routing/priced_route.cpp
    routing/reachability.cpp
    routing/router.cpp
    routing/search/dijkstra.cpp
    routing/search/distances.cpp
    routing/search/lane_kernel_avx2.cpp
    routing/search/lane_kernel_portable.cpp
    routing/search/lane_search.cpp
    routing/search/tied_paths.cpp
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
    schemes/max_greedy.cpp
    schemes/monotone_fptas.cpp
    schemes/rounding_grid.cpp
    schemes/tree_decomposition.cpp
    schemes/vcg.cpp)
add_library(bidwidth::algorithms ALIAS bidwidth_algorithms)
bidwidth_source_target(bidwidth_algorithms algorithms)
target_link_libraries(bidwidth_algorithms PRIVATE Boost::headers PkgConfig::Cbc TBB::tbb)

# The program picks a kernel for the processor that it finds, so the binary stays portable.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
    set_source_files_properties(routing/search/lane_kernel_avx2.cpp
        PROPERTIES COMPILE_OPTIONS -mavx2)
endif()
set_source_files_properties(routing/search/lane_kernel_avx2.cpp routing/search/lane_kernel_portable.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
