find_package(Python3 REQUIRED)
add_test(NAME layers.check COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/layers_test.py)
