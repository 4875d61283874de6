find_package(Python3 REQUIRED)
add_test(NAME run.script COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/run_test.py ${PROJECT_SOURCE_DIR})
