# Reading these is half the time that a source takes to compile.
set(BLENDWRIGHT_STANDARD_HEADERS <algorithm> <chrono> <cmath> <filesystem> <functional> <map> <memory> <mutex> <numeric>
    <optional> <random> <ranges> <set> <span> <string> <thread> <unordered_map> <variant> <vector> <fmt/format.h>)

# blendwright_layer(NAME [USES layer...] [HOT])
#
# Makes the library bw_NAME from every source below the calling folder but main.cpp. Its headers are seen as
# "NAME/header.h", and only by targets that use it, so an include that points the wrong way fails to compile.
# HOT layers are optimised in every build type, because their tests solve real problems.
function(blendwright_layer name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "HOT" "" "USES")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
    add_library(bw_${name} STATIC ${sources})

    set(view ${PROJECT_BINARY_DIR}/include/${name})
    file(MAKE_DIRECTORY ${view})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/${name} SYMBOLIC)
    target_include_directories(bw_${name} PUBLIC ${view})

    list(TRANSFORM arg_USES PREPEND bw_)
    target_link_libraries(bw_${name} PUBLIC ${arg_USES} fmt::fmt Threads::Threads)
    set_target_properties(bw_${name} PROPERTIES LINKER_LANGUAGE CXX)
    if(NOT CMAKE_UNITY_BUILD)
        target_precompile_headers(bw_${name} PRIVATE ${BLENDWRIGHT_STANDARD_HEADERS})
    endif()
    if(arg_HOT)
        target_compile_options(bw_${name} PRIVATE ${BLENDWRIGHT_HOT_FLAGS})
        if(NOT CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
            # GCC raises these falsely in a precompiled std::string. The release build still checks them.
            target_compile_options(bw_${name} PRIVATE -Wno-stringop-overflow -Wno-array-bounds -Wno-stringop-overread)
        endif()
    endif()
endfunction()

# blendwright_tests(NAME USES layer...): one GoogleTest program from every source below the calling folder.
function(blendwright_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_executable(test_${name} ${sources})
    list(TRANSFORM arg_USES PREPEND bw_)
    target_link_libraries(test_${name} PRIVATE ${arg_USES} GTest::gmock_main)
    target_compile_options(test_${name} PRIVATE -O0)
    target_compile_definitions(test_${name} PRIVATE BLENDWRIGHT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_precompile_headers(test_${name} PRIVATE <gmock/gmock.h> <gtest/gtest.h>)
    set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    gtest_discover_tests(test_${name} TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)
endfunction()
