find_package(PkgConfig REQUIRED)
pkg_check_modules(Zip REQUIRED IMPORTED_TARGET libzip)

# Fixtures, made-up workbooks and damaged files, for the tests of whatever reads them.
add_library(bw_io_support STATIC workbooks.cpp)
target_include_directories(bw_io_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bw_io_support PRIVATE PkgConfig::Zip)
target_compile_options(bw_io_support PRIVATE -O0)
