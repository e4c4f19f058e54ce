file(RELATIVE_PATH data_from_bin "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/bidwidth")

# A library of these folders of sim/, on top of the one below it.
function(bidwidth_layer target below)
    bidwidth_sources(sources ${ARGN})
    list(REMOVE_ITEM sources cli/main.cpp)
    add_library(${target} STATIC ${sources})
    list(TRANSFORM ARGN PREPEND sim/)
    bidwidth_source_target(${target} ${ARGN})
    target_link_libraries(${target} PUBLIC ${below} PRIVATE Boost::headers fmt::fmt TBB::tbb)
    target_compile_definitions(${target} PRIVATE BIDWIDTH_VERSION="${PROJECT_VERSION}")
endfunction()

bidwidth_layer(bidwidth_engine bidwidth_yardsticks accounts engine mechanisms model)

bidwidth_layer(bidwidth_files bidwidth_engine formats plugin results scenario)
target_link_libraries(bidwidth_files PRIVATE date::date-tz FastFloat::fast_float Iconv::Iconv
    nlohmann_json::nlohmann_json PkgConfig::Utf8proc pugixml::pugixml yaml-cpp::yaml-cpp ZLIB::ZLIB)
# On one file only, so that a compiler cache can reuse the others in another checkout.
set_property(SOURCE scenario/installation.cpp PROPERTY COMPILE_DEFINITIONS
    BIDWIDTH_DATA_FROM_BIN="${data_from_bin}" BIDWIDTH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

bidwidth_layer(bidwidth_program bidwidth_files audit cli study views)
target_link_libraries(bidwidth_program PRIVATE Boost::program_options nlohmann_json::nlohmann_json)

# A run spends little of its time in these two, and lower levels shorten the build.
if(BIDWIDTH_SANITIZE AND NOT BIDWIDTH_FUZZ)
    target_compile_options(bidwidth_files PRIVATE -O0)
    target_compile_options(bidwidth_program PRIVATE -O0)
else()
    target_compile_options(bidwidth_files PRIVATE $<$<CONFIG:Release>:-O2>)
    target_compile_options(bidwidth_program PRIVATE $<$<CONFIG:Release>:-O1>)
endif()

function(bidwidth_embed name file)
    set(source "${CMAKE_CURRENT_BINARY_DIR}/embedded_${name}.cpp")
    cmake_path(ABSOLUTE_PATH file)
    add_custom_command(OUTPUT "${source}" DEPENDS "${file}" embed.cmake VERBATIM
        COMMAND "${CMAKE_COMMAND}" "-DNAME=${name}" "-DINPUT=${file}" "-DOUTPUT=${source}"
                -P "${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake")
    target_sources(bidwidth_program PRIVATE "${source}")
endfunction()

bidwidth_embed(report_page views/report/page.html)
bidwidth_embed(report_script views/report/report.js)
bidwidth_embed(starter_scenario ../scenarios/starter.yaml)
bidwidth_embed(starter_plugin ../scenarios/starter.py)

add_executable(bidwidth cli/main.cpp)
bidwidth_source_target(bidwidth)
target_link_libraries(bidwidth PRIVATE bidwidth_program)

# The man page and the completion come from the program's own table of commands.
add_custom_command(TARGET bidwidth POST_BUILD VERBATIM
    COMMAND bidwidth --man > "${CMAKE_CURRENT_BINARY_DIR}/bidwidth.1"
    COMMAND bidwidth --completion > "${CMAKE_CURRENT_BINARY_DIR}/bidwidth.bash")
install(TARGETS bidwidth)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/bidwidth.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/bidwidth.bash" RENAME bidwidth
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
