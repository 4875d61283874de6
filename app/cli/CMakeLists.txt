find_package(CLI11 REQUIRED)

blendwright_layer(cli USES io studies store scheduling minlp backend)
target_link_libraries(bw_cli PRIVATE CLI11::CLI11)
target_compile_definitions(bw_cli PRIVATE BLENDWRIGHT_VERSION="${PROJECT_VERSION}")
# The argument parser is slow to optimise and runs once.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(blendwright-cli main.cpp)
target_link_libraries(blendwright-cli PRIVATE bw_cli)
