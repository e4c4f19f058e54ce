bidwidth_sources(sources cli engine explain input model output report study text)
list(REMOVE_ITEM sources cli/main.cpp)
add_library(bidwidth_sim STATIC ${sources})
bidwidth_source_target(bidwidth_sim sim)
file(RELATIVE_PATH data_from_bin "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/bidwidth")
target_compile_definitions(bidwidth_sim PRIVATE BIDWIDTH_VERSION="${PROJECT_VERSION}"
    BIDWIDTH_DATA_FROM_BIN="${data_from_bin}" BIDWIDTH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(bidwidth_sim
    PUBLIC bidwidth_exact
    PRIVATE Boost::program_options FastFloat::fast_float fmt::fmt Iconv::Iconv
            nlohmann_json::nlohmann_json pugixml::pugixml TBB::tbb yaml-cpp::yaml-cpp ZLIB::ZLIB)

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
