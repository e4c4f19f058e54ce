add_library(bidwidth_algorithms
    core/wide_float.cpp
    routing/auction.cpp
    routing/bid_book.cpp
    routing/cspf.cpp
    routing/greedy1.cpp
    routing/greedy_run.cpp
    routing/link_prices.cpp
    routing/network.cpp
    routing/path_search.cpp
    routing/price_curve.cpp
    routing/reachability.cpp
    routing/tied_paths.cpp)
add_library(bidwidth::algorithms ALIAS bidwidth_algorithms)
bidwidth_source_target(bidwidth_algorithms algorithms)
target_link_libraries(bidwidth_algorithms PRIVATE Boost::headers TBB::tbb)
