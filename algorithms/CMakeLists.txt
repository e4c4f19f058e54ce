add_library(bidwidth_algorithms
    core/wide_float.cpp
    routing/auction.cpp
    routing/bid_book.cpp
    routing/cspf.cpp
    routing/greedy1.cpp
    routing/greedy_run.cpp
    routing/link_prices.cpp
    routing/network.cpp
    routing/price_curve.cpp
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
    routing/trees/tree_shape.cpp)
add_library(bidwidth::algorithms ALIAS bidwidth_algorithms)
bidwidth_source_target(bidwidth_algorithms algorithms)
target_link_libraries(bidwidth_algorithms PRIVATE Boost::headers TBB::tbb)

# The program picks a kernel for the processor that it finds, so the binary stays portable.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
    set_source_files_properties(routing/search/lane_kernel_avx2.cpp
        PROPERTIES COMPILE_OPTIONS -mavx2 SKIP_UNITY_BUILD_INCLUSION ON)
endif()
