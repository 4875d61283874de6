find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg PrintSupport)

set(view ${PROJECT_BINARY_DIR}/include/ui)
file(MAKE_DIRECTORY ${view})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/ui SYMBOLIC)

# ui_part(NAME FOLDERS folder... USES layer...): the library bw_NAME. Headers are seen as "ui/folder/header.h".
function(ui_part name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;USES")
    list(TRANSFORM arg_FOLDERS APPEND "/*.cpp" OUTPUT_VARIABLE source_patterns)
    list(TRANSFORM arg_FOLDERS APPEND "/*.h" OUTPUT_VARIABLE header_patterns)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${source_patterns} ${header_patterns})
    add_library(bw_${name} STATIC ${sources})
    set_target_properties(bw_${name} PROPERTIES AUTOMOC ON)
    target_include_directories(bw_${name} PUBLIC ${view})
    list(TRANSFORM arg_USES PREPEND bw_)
    target_link_libraries(bw_${name} PUBLIC Qt6::Widgets ${arg_USES})
    # Most of a source's time goes into templates that its neighbours use too, so each folder is compiled as one.
    set_target_properties(bw_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(source ${sources})
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    if(name STREQUAL common)
        target_precompile_headers(bw_common PRIVATE precompiled.h)
    else()
        target_precompile_headers(bw_${name} REUSE_FROM bw_common)
    endif()
endfunction()

# embed(TARGET NAME BASE pattern...): compiles files into a target, to be read as ":/" and their path below BASE.
function(embed target name base)
    list(TRANSFORM ARGN PREPEND ${base}/)
    file(GLOB files CONFIGURE_DEPENDS ${ARGN})
    qt_add_resources(${target} ${name} PREFIX / BASE ${base} FILES ${files})
endfunction()

# Lowest folder first: .ci/layers refuses an include of a later one.
ui_part(common FOLDERS common USES plant)
target_link_libraries(bw_common PUBLIC Qt6::Svg)
embed(bw_common look ${PROJECT_SOURCE_DIR}/resources style.qss icons/*.svg)
ui_part(document FOLDERS document USES common io store)
ui_part(editors FOLDERS editors USES common document studies)
ui_part(views
    FOLDERS views/plan views/tables views/charts views/fact_sheets views/gantt views/diagram views/pdf
    USES common io studies store)
ui_part(ui
    FOLDERS session panels/solving panels/pages panels/steering panels/sweep
            window/workbench window/commands window/application
    USES views editors jobs)

find_package(QCustomPlotQt6 REQUIRED)
target_link_libraries(bw_ui PUBLIC QCustomPlotQt6::QCustomPlotQt6)
target_compile_definitions(bw_ui PRIVATE BLENDWRIGHT_VERSION="${PROJECT_VERSION}")
embed(bw_ui content ${PROJECT_SOURCE_DIR} samples/*.json docs/*.md docs/images/*.png)

add_executable(blendwright main.cpp)
target_link_libraries(blendwright PRIVATE bw_ui)

# Programs that drive the real window, for the documentation's figures. They are built only when asked for.
add_executable(window-benchmark EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/benchmarks/window.cpp)
target_link_libraries(window-benchmark PRIVATE bw_ui)
add_executable(screenshots EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/docs/screenshots.cpp)
target_link_libraries(screenshots PRIVATE bw_ui)

# Collects the window's strings in blendwright.ts, for a translator.
find_program(LUPDATE NAMES lupdate-qt6 lupdate HINTS ${QT6_INSTALL_PREFIX}/${QT6_INSTALL_BINS})
add_executable(schema-strings EXCLUDE_FROM_ALL schema_strings.cpp)
target_link_libraries(schema-strings PRIVATE bw_io)
add_custom_target(translations
    COMMAND schema-strings table_texts.cpp
    COMMAND ${LUPDATE} -locations none -I ${view} table_texts.cpp ${CMAKE_CURRENT_SOURCE_DIR}
            ${PROJECT_SOURCE_DIR}/app/jobs -I ${PROJECT_SOURCE_DIR}/app -ts ${PROJECT_BINARY_DIR}/blendwright.ts
    VERBATIM)
