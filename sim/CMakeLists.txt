add_library(bidwidth_sim STATIC
    cli/audit.cpp
    cli/explain.cpp
    cli/init.cpp
    cli/mechanisms.cpp
    cli/merge.cpp
    cli/options.cpp
    cli/program.cpp
    cli/report.cpp
    cli/run.cpp
    cli/scenario_options.cpp
    cli/shell_files.cpp
    cli/slurm_submission.cpp
    cli/study_folder.cpp
    cli/sweep.cpp
    cli/topology.cpp
    engine/claims.cpp
    engine/critical_value.cpp
    engine/frugality.cpp
    engine/hindsight.cpp
    engine/mechanisms.cpp
    engine/network/episodes.cpp
    engine/network/flows.cpp
    engine/network/link_health.cpp
    engine/network/loss_reasons.cpp
    engine/network/network_records.cpp
    engine/network/network_simulation.cpp
    engine/network/sellers.cpp
    engine/network/venue.cpp
    engine/network/widths.cpp
    engine/network/window_payments.cpp
    engine/network/workload.cpp
    engine/one_shot/affordable.cpp
    engine/one_shot/one_shot_run.cpp
    engine/one_shot/packing.cpp
    engine/one_shot/sellers.cpp
    engine/one_shot/statement.cpp
    engine/plugin/conversation.cpp
    engine/plugin/fingerprint.cpp
    engine/plugin/plugin_seller.cpp
    engine/plugin/process_group.cpp
    engine/plugin/protocol.cpp
    engine/sampling/payment_guess.cpp
    engine/sampling/payment_sample.cpp
    engine/sampling/sampled_flows.cpp
    engine/simulation.cpp
    explain/explanation_json.cpp
    explain/in_other_markets.cpp
    explain/narration.cpp
    explain/obstacles.cpp
    explain/on_a_network.cpp
    input/axes.cpp
    input/bidder_list.cpp
    input/csv_table.cpp
    input/decimal_mark.cpp
    input/distribution_reader.cpp
    input/installation.cpp
    input/name_list.cpp
    input/names.cpp
    input/network/delays.cpp
    input/network/failures.cpp
    input/network/generated_bidders.cpp
    input/network/link_settings.cpp
    input/network/listed_bidders.cpp
    input/network/matrices.cpp
    input/network/network_market_reader.cpp
    input/network/services.cpp
    input/network/tree_rules.cpp
    input/one_shot/amounts.cpp
    input/one_shot/cats.cpp
    input/one_shot/drawn_bidders.cpp
    input/one_shot/one_shot_reader.cpp
    input/one_shot/problem_reader.cpp
    input/overrides.cpp
    input/own_bids.cpp
    input/scenario_reader.cpp
    input/topology/attributed_graph.cpp
    input/topology/bare_edge_list.cpp
    input/topology/brite.cpp
    input/topology/capacity_name.cpp
    input/topology/directions.cpp
    input/topology/dot_scanner.cpp
    input/topology/dot_syntax.cpp
    input/topology/dot_topology.cpp
    input/topology/draft.cpp
    input/topology/edge_header.cpp
    input/topology/edge_list.cpp
    input/topology/edge_rows.cpp
    input/topology/file_format.cpp
    input/topology/generated_topology.cpp
    input/topology/gml_syntax.cpp
    input/topology/gml_topology.cpp
    input/topology/graphml.cpp
    input/topology/label_words.cpp
    input/topology/link_capacities.cpp
    input/topology/link_facts.cpp
    input/topology/net2plan.cpp
    input/topology/node_link.cpp
    input/topology/repetita.cpp
    input/topology/rocketfuel.cpp
    input/topology/shapes.cpp
    input/topology/sndlib.cpp
    input/topology/speed_label.cpp
    input/topology/spellings.cpp
    input/topology/square_matrix.cpp
    input/topology/square_table.cpp
    input/topology/tntp.cpp
    input/topology/topology_reader.cpp
    input/topology/yaml_topology.cpp
    input/topology/yed.cpp
    model/decimal.cpp
    model/distribution.cpp
    model/random.cpp
    model/route_text.cpp
    model/run_summary.cpp
    model/sampling_error.cpp
    model/traffic.cpp
    output/columns.cpp
    output/csv.cpp
    output/csv_log.cpp
    output/figure_text.cpp
    output/folder/own_files.cpp
    output/folder/result_folder.cpp
    output/folder/staged_file.cpp
    output/means.cpp
    output/older_runs.cpp
    output/overview.cpp
    output/progress.cpp
    output/remark_list.cpp
    output/run_table.cpp
    output/sample.cpp
    output/setting_names.cpp
    output/stored_run.cpp
    output/summary_json.cpp
    output/terminal_table.cpp
    output/topology_text.cpp
    output/winner_list.cpp
    report/contents.cpp
    report/draw/bars.cpp
    report/draw/canvas.cpp
    report/draw/network_map.cpp
    report/draw/plot.cpp
    report/draw/scale.cpp
    report/figures/figures.cpp
    report/figures/maps.cpp
    report/figures/of_bids.cpp
    report/figures/of_means.cpp
    report/figures/of_rounds.cpp
    report/figures/of_the_answer.cpp
    report/figures/of_upgrades.cpp
    report/headline.cpp
    report/layout.cpp
    report/markup.cpp
    report/page.cpp
    report/report.cpp
    report/report_rows.cpp
    report/result_rows.cpp
    report/sweep_headline.cpp
    report/table_files.cpp
    study/audit/across_rounds.cpp
    study/audit/audit.cpp
    study/audit/honest_run.cpp
    study/audit/lies.cpp
    study/audit/timing_lies.cpp
    study/collect.cpp
    study/forecast.cpp
    study/frozen_study.cpp
    study/input_copies.cpp
    study/journal.cpp
    study/merge.cpp
    study/plan.cpp
    study/point_size.cpp
    study/runner.cpp
    study/slurm.cpp
    study/stored_study.cpp
    study/upgrade.cpp
    text/csv_syntax.cpp
    text/fields.cpp
    text/input_error.cpp
    text/json.cpp
    text/lines.cpp
    text/numbers.cpp
    text/scalars.cpp
    text/text_file.cpp
    text/text_layout.cpp
    text/value.cpp
    text/words.cpp
    text/xml.cpp
    text/yaml.cpp
    text/yaml_text.cpp)
bidwidth_source_target(bidwidth_sim sim)
file(RELATIVE_PATH data_from_bin "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/bidwidth")
target_compile_definitions(bidwidth_sim PRIVATE BIDWIDTH_VERSION="${PROJECT_VERSION}"
    BIDWIDTH_DATA_FROM_BIN="${data_from_bin}" BIDWIDTH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(bidwidth_sim
    PUBLIC bidwidth_exact
    PRIVATE Boost::program_options FastFloat::fast_float fmt::fmt Iconv::Iconv
            nlohmann_json::nlohmann_json pugixml::pugixml TBB::tbb yaml-cpp::yaml-cpp)

function(bidwidth_embed name file)
    set(source "${CMAKE_CURRENT_BINARY_DIR}/embedded_${name}.cpp")
    cmake_path(ABSOLUTE_PATH file)
    add_custom_command(OUTPUT "${source}" DEPENDS "${file}" embed.cmake VERBATIM
        COMMAND "${CMAKE_COMMAND}" "-DNAME=${name}" "-DINPUT=${file}" "-DOUTPUT=${source}"
                -P "${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake")
    target_sources(bidwidth_sim PRIVATE "${source}")
endfunction()

bidwidth_embed(report_page report/page.html)
bidwidth_embed(report_script report/report.js)
bidwidth_embed(starter_scenario ../scenarios/starter.yaml)
bidwidth_embed(starter_plugin ../scenarios/starter.py)

add_executable(bidwidth cli/main.cpp)
bidwidth_source_target(bidwidth sim)
target_link_libraries(bidwidth PRIVATE bidwidth_sim)

# The man page and the completion come from the program's own table of commands.
add_custom_command(TARGET bidwidth POST_BUILD VERBATIM
    COMMAND bidwidth --man > "${CMAKE_CURRENT_BINARY_DIR}/bidwidth.1"
    COMMAND bidwidth --completion > "${CMAKE_CURRENT_BINARY_DIR}/bidwidth.bash")
install(TARGETS bidwidth)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/bidwidth.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/bidwidth.bash" RENAME bidwidth
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
