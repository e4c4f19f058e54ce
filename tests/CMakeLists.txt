find_package(doctest 2.4 REQUIRED)

add_library(bidwidth_test_support STATIC
    reference/dijkstra.cpp
    reference/figure4.cpp
    support/auctions.cpp
    support/files.cpp
    support/networks.cpp
    support/optima.cpp
    support/program.cpp
    support/read_anything.cpp)
target_include_directories(bidwidth_test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(bidwidth_test_support
    PRIVATE BIDWIDTH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(bidwidth_test_support PUBLIC bidwidth_sim Boost::headers fmt::fmt
    nlohmann_json::nlohmann_json)

add_executable(bidwidth_tests
    algorithms/bundles/greedy_bundles_test.cpp
    algorithms/core/extended_test.cpp
    algorithms/core/wide_float_test.cpp
    algorithms/exact/yardsticks_test.cpp
    algorithms/routing/adaptive_test.cpp
    algorithms/routing/clock_test.cpp
    algorithms/routing/common_scale_test.cpp
    algorithms/routing/cspf_test.cpp
    algorithms/routing/greedy1_properties_test.cpp
    algorithms/routing/greedy1_test.cpp
    algorithms/routing/lane_search_test.cpp
    algorithms/routing/local_search_test.cpp
    algorithms/routing/service_test.cpp
    algorithms/routing/steiner_test.cpp
    algorithms/schemes/assignment_test.cpp
    algorithms/schemes/fptas_test.cpp
    main.cpp
    shared/cases_test.cpp
    shared/markets_test.cpp
    shared/networks_test.cpp
    shared/released_test.cpp
    shared/steiner_test.cpp
    sim/cli/explain_test.cpp
    sim/cli/program_test.cpp
    sim/engine/accounts_test.cpp
    sim/engine/backbone_test.cpp
    sim/engine/claims_test.cpp
    sim/engine/failures_test.cpp
    sim/engine/foresight_test.cpp
    sim/engine/hindsight_test.cpp
    sim/engine/mechanisms_test.cpp
    sim/engine/multicast_test.cpp
    sim/engine/one_shot_test.cpp
    sim/engine/plugin_test.cpp
    sim/engine/sampling_test.cpp
    sim/engine/simulation_test.cpp
    sim/engine/volumes_test.cpp
    sim/engine/windows_test.cpp
    sim/engine/workload_test.cpp
    sim/input/bidder_files_test.cpp
    sim/input/capacities_test.cpp
    sim/input/delays_test.cpp
    sim/input/formats_test.cpp
    sim/input/graph_files_test.cpp
    sim/input/scalars_test.cpp
    sim/input/scenario_test.cpp
    sim/input/schema_test.cpp
    sim/input/tables_test.cpp
    sim/input/topology_test.cpp
    sim/output/folder_test.cpp
    sim/output/report_test.cpp
    sim/output/results_test.cpp
    sim/study/audit_test.cpp
    sim/study/forecast_test.cpp
    sim/study/sweep_test.cpp)
target_link_libraries(bidwidth_tests
    PRIVATE bidwidth_test_support doctest::doctest nlohmann_json::nlohmann_json pugixml::pugixml
            TBB::tbb)
# Tests spend their time in the libraries, so optimizing them would only slow the build.
target_compile_options(bidwidth_tests PRIVATE -O0)
target_compile_definitions(bidwidth_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

foreach(suite sim algorithms shared plugins shared-plugins slow)
    add_test(NAME ${suite} COMMAND bidwidth_tests --test-suite=${suite})
    set_tests_properties(${suite} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

add_executable(bidwidth_bench EXCLUDE_FROM_ALL
    bench/lasting.cpp bench/main.cpp bench/others.cpp bench/revenue.cpp bench/routing.cpp)
target_link_libraries(bidwidth_bench PRIVATE bidwidth_test_support TBB::tbb)

bidwidth_unity(bidwidth_test_support)
bidwidth_unity(bidwidth_tests)
bidwidth_unity(bidwidth_bench)

if(BIDWIDTH_FUZZ)
    foreach(reader topology gml sndlib repetita edge_list bare_edge_list square_matrix dot brite
                   net2plan rocketfuel tntp speed_label matrix bidders cats scenario)
        add_executable(fuzz_${reader} fuzz/fuzz.cpp)
        target_compile_definitions(fuzz_${reader} PRIVATE FUZZED_READER=${reader})
        target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
        target_link_libraries(fuzz_${reader} PRIVATE bidwidth_test_support)
    endforeach()
endif()
