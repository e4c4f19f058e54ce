add_library(bidwidth_sim STATIC
    cli/mechanisms.cpp
    cli/options.cpp
    cli/program.cpp
    cli/run.cpp
    cli/scenario_options.cpp
    engine/flows.cpp
    engine/link_health.cpp
    engine/loss_reasons.cpp
    engine/mechanisms.cpp
    engine/network_records.cpp
    engine/network_simulation.cpp
    engine/simulation.cpp
    engine/workload.cpp
    input/bidder_list.cpp
    input/csv_syntax.cpp
    input/csv_table.cpp
    input/distribution_reader.cpp
    input/fields.cpp
    input/input_error.cpp
    input/name_list.cpp
    input/names.cpp
    input/network/failures.cpp
    input/network/generated_bidders.cpp
    input/network/listed_bidders.cpp
    input/network/network_market_reader.cpp
    input/network/tree_rules.cpp
    input/overrides.cpp
    input/scalars.cpp
    input/scenario_reader.cpp
    input/text_file.cpp
    input/topology/draft.cpp
    input/topology/generated_topology.cpp
    input/topology/gml_syntax.cpp
    input/topology/gml_topology.cpp
    input/topology/shapes.cpp
    input/topology/topology_reader.cpp
    input/topology/yaml_topology.cpp
    input/value.cpp
    input/words.cpp
    input/yaml.cpp
    model/decimal.cpp
    model/distribution.cpp
    model/random.cpp
    model/run_summary.cpp
    model/traffic.cpp
    output/columns.cpp
    output/csv.cpp
    output/result_folder.cpp
    output/run_table.cpp
    output/staged_file.cpp
    output/summary_json.cpp
    output/text_layout.cpp
    output/yaml_text.cpp)
bidwidth_source_target(bidwidth_sim sim)
target_compile_definitions(bidwidth_sim PRIVATE BIDWIDTH_VERSION="${PROJECT_VERSION}")
target_link_libraries(bidwidth_sim
    PUBLIC bidwidth::algorithms
    PRIVATE Boost::program_options fmt::fmt Iconv::Iconv nlohmann_json::nlohmann_json TBB::tbb
            yaml-cpp::yaml-cpp)

add_executable(bidwidth cli/main.cpp)
bidwidth_source_target(bidwidth sim)
target_link_libraries(bidwidth PRIVATE bidwidth_sim)
