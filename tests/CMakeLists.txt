find_package(doctest 2.4 REQUIRED)

bidwidth_sources(support reference support)
add_library(bidwidth_test_support STATIC ${support})
target_include_directories(bidwidth_test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(bidwidth_test_support
    PRIVATE BIDWIDTH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(bidwidth_test_support PUBLIC bidwidth_program Boost::headers fmt::fmt
    nlohmann_json::nlohmann_json)

bidwidth_sources(tests algorithms shared sim)
add_executable(bidwidth_tests main.cpp ${tests})
target_link_libraries(bidwidth_tests
    PRIVATE bidwidth_test_support doctest::doctest nlohmann_json::nlohmann_json pugixml::pugixml
            TBB::tbb)
# Tests spend their time in the libraries, so optimizing them would only slow the build.
target_compile_options(bidwidth_tests PRIVATE -O0)
target_compile_definitions(bidwidth_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

# The suite `sim` takes as long as all others together, so it runs in two halves.
add_test(NAME engine COMMAND bidwidth_tests --test-suite=sim --source-file=*/sim/engine/*)
add_test(NAME sim COMMAND bidwidth_tests --test-suite=sim --source-file-exclude=*/sim/engine/*)
foreach(suite algorithms shared plugins shared-plugins slow shared-slow)
    add_test(NAME ${suite} COMMAND bidwidth_tests --test-suite=${suite})
    set_tests_properties(${suite} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
# The longest start first, so that two cores finish together.
set_tests_properties(shared shared-slow engine PROPERTIES COST 100)

# A source that links only the engine must not find a reader's header.
file(CONFIGURE OUTPUT layering.cpp CONTENT "#include \"sim/formats/text/value.hpp\"\n")
add_library(bidwidth_layering OBJECT EXCLUDE_FROM_ALL "${CMAKE_CURRENT_BINARY_DIR}/layering.cpp")
set_target_properties(bidwidth_layering PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(bidwidth_layering
    PRIVATE "$<TARGET_PROPERTY:bidwidth_engine,INCLUDE_DIRECTORIES>")
add_test(NAME layering
         COMMAND "${CMAKE_COMMAND}" --build "${PROJECT_BINARY_DIR}" --target bidwidth_layering)
set_tests_properties(layering PROPERTIES PASS_REGULAR_EXPRESSION "value.hpp.*(No such file|not found)")

bidwidth_sources(benchmarks bench)
add_executable(bidwidth_bench EXCLUDE_FROM_ALL ${benchmarks})
target_link_libraries(bidwidth_bench PRIVATE bidwidth_test_support TBB::tbb)
target_compile_definitions(bidwidth_bench PRIVATE BIDWIDTH_PROGRAM_FILE="$<TARGET_FILE:bidwidth>")
add_dependencies(bidwidth_bench bidwidth)

bidwidth_unity(bidwidth_test_support)
bidwidth_unity(bidwidth_tests)
bidwidth_unity(bidwidth_bench)

if(BIDWIDTH_FUZZ)
    foreach(reader topology gml sndlib repetita json table dot brite
                   net2plan rocketfuel tntp speed_label matrix bidders request_log cats scenario)
        add_executable(fuzz_${reader} fuzz/fuzz.cpp)
        target_compile_definitions(fuzz_${reader} PRIVATE FUZZED_READER=${reader})
        target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
        target_link_libraries(fuzz_${reader} PRIVATE bidwidth_test_support)
    endforeach()
endif()
