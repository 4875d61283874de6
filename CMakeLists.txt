cmake_minimum_required(VERSION 3.25)
project(Blendwright VERSION 0.1.0 DESCRIPTION "Gasoline blend-scheduling workbench" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/Toolchain.cmake)
include(cmake/Layers.cmake)
include(CTest)

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

# Lowest layer first: a layer may use only those before it.
add_subdirectory(solver/os)
add_subdirectory(solver/plant)
add_subdirectory(solver/backend)
add_subdirectory(solver/minlp)
add_subdirectory(solver/scheduling)
add_subdirectory(app/io)
add_subdirectory(app/studies)
add_subdirectory(app/store)
add_subdirectory(app/jobs)
add_subdirectory(app/cli)
add_subdirectory(ui)

add_subdirectory(installer)
if(BUILD_TESTING)
    add_subdirectory(tests)
endif()
