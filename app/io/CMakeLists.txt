find_package(ICU REQUIRED COMPONENTS uc)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Formats REQUIRED IMPORTED_TARGET libzip pugixml uchardet)
# Not through pkg-config: in some releases its flags ask for minizip, whose zip.h then hides libzip's.
find_library(XLSXWRITER_LIBRARY xlsxwriter REQUIRED)
find_path(XLSXWRITER_INCLUDE_DIR xlsxwriter.h REQUIRED)

blendwright_layer(io USES plant os)
target_link_libraries(bw_io PRIVATE ICU::uc nlohmann_json::nlohmann_json PkgConfig::Formats ${XLSXWRITER_LIBRARY})
target_include_directories(bw_io SYSTEM PRIVATE ${XLSXWRITER_INCLUDE_DIR})
