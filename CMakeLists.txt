cmake_minimum_required(VERSION 3.22)
project(bidwidth VERSION 0.4.0 LANGUAGES CXX
        DESCRIPTION "A discrete-event simulator of bandwidth auctions")

option(BIDWIDTH_PROGRAM "Build the program, and not only the library" ${PROJECT_IS_TOP_LEVEL})
option(BIDWIDTH_TESTS "Build the tests and the benchmark" ${PROJECT_IS_TOP_LEVEL})
option(BIDWIDTH_PYTHON "Offer the Python module, as the target bidwidth_python" OFF)
option(BIDWIDTH_UNITY "Compile each folder as one file; turn it off for quick rebuilds" ON)
option(BIDWIDTH_STRICT "Compile the source with strict warnings, as errors" OFF)
option(BIDWIDTH_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(BIDWIDTH_FUZZ "Build the libFuzzer targets, which needs clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON) # so that no library waits for the one below it
set(CMAKE_POSITION_INDEPENDENT_CODE ON) # so that the Python module can link the same libraries
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

include(GNUInstallDirs)
find_package(Boost 1.74 REQUIRED)
find_package(TBB 2021 REQUIRED)
if(BIDWIDTH_PROGRAM)
    find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
    find_package(Threads REQUIRED) # which the package of date needs, but does not find
    find_package(date 3 REQUIRED)
    find_package(FastFloat REQUIRED)
    find_package(fmt 8.1 REQUIRED)
    find_package(Iconv REQUIRED)
    find_package(nlohmann_json 3.9 REQUIRED)
    find_package(pugixml 1.11 REQUIRED)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(Cbc REQUIRED IMPORTED_TARGET cbc>=2.10)
    pkg_check_modules(Utf8proc REQUIRED IMPORTED_TARGET libutf8proc>=2.5)
    find_package(yaml-cpp 0.7 REQUIRED)
    find_package(ZLIB REQUIRED)
    if(NOT TARGET yaml-cpp::yaml-cpp) # the name from version 0.8 on
        add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
    endif()
endif()

# A fused multiply-add rounds differently, which would break ties differently on some processors.
add_compile_options(-ffp-contract=off)
# Otherwise position-independent code would keep GCC from inlining.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
# Boost 1.74 includes its own deprecated headers, and uses base classes that libc++ has removed.
add_compile_definitions(BOOST_ALLOW_DEPRECATED_HEADERS BOOST_NO_CXX98_FUNCTION_BASE)

if(BIDWIDTH_SANITIZE)
    add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
    add_compile_definitions(_GLIBCXX_ASSERTIONS BIDWIDTH_SANITIZED)
    add_link_options(-fsanitize=address,undefined)
endif()

if(BIDWIDTH_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
    add_link_options(-fsanitize=fuzzer-no-link)
endif()

# The .cpp files below these folders. A new file needs no entry anywhere.
function(bidwidth_sources result)
    list(TRANSFORM ARGN APPEND "/*.cpp")
    file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${ARGN})
    set(${result} ${found} PARENT_SCOPE)
endfunction()

# Compiles each folder as one file, which more than halves the time of a first build. Outside
# tests/, a folder's file also takes in the folders below it.
function(bidwidth_unity target)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        if(NOT CMAKE_CURRENT_SOURCE_DIR STREQUAL "${PROJECT_SOURCE_DIR}/tests")
            string(REGEX REPLACE "/.*" "" folder "${folder}")
            # These spend most of their time on the same headers.
            string(REGEX REPLACE "^(accounts|mechanisms)$" engine folder "${folder}")
            string(REGEX REPLACE "^(audit|study)$" cli folder "${folder}")
            string(REGEX REPLACE "^plugin$" results folder "${folder}")
        endif()
        string(MAKE_C_IDENTIFIER "in/${folder}" group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${BIDWIDTH_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# A target sees its own folders and those of the targets it links, not the whole tree. So an include
# of sim/ from algorithms/, or of a reader from the engine, does not compile.
function(bidwidth_source_target target)
    set(view "${PROJECT_BINARY_DIR}/views/${target}")
    foreach(folder IN LISTS ARGN)
        cmake_path(GET folder PARENT_PATH parent)
        file(MAKE_DIRECTORY "${view}/${parent}")
        file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${view}/${folder}" SYMBOLIC)
    endforeach()
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${view}>")
    target_compile_features(${target} PUBLIC cxx_std_20)
    bidwidth_unity(${target})
    if(BIDWIDTH_STRICT)
        target_compile_options(${target} PRIVATE
            -Werror -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow
            -Wold-style-cast -Wcast-qual -Wnon-virtual-dtor -Woverloaded-virtual -Wformat=2
            -Wimplicit-fallthrough -Wmissing-declarations
            $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>
            $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>) # GCC 12 sees overlaps in "text" + string
    endif()
endfunction()

add_subdirectory(algorithms)
if(NOT BIDWIDTH_PROGRAM)
    return()
endif()
add_subdirectory(sim)
if(BIDWIDTH_PYTHON)
    add_subdirectory(sim/python)
endif()
if(BIDWIDTH_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

install(DIRECTORY scenarios topologies DESTINATION "${CMAKE_INSTALL_DATADIR}/bidwidth")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES README.md LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The bidwidth authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libtbb-dev, slurm-client")
include(CPack)
