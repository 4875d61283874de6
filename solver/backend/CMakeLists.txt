find_package(PkgConfig REQUIRED)
pkg_check_modules(Coin REQUIRED IMPORTED_TARGET cbc ipopt)

blendwright_layer(backend HOT USES os)
target_link_libraries(bw_backend PRIVATE PkgConfig::Coin)
target_compile_definitions(bw_backend PRIVATE HAVE_CSTDDEF)

# An Ipopt that is built on the parallel MUMPS starts MPI as it loads. That slows every command, prints to standard
# error, and leaves threads that a forked worker cannot have. The sequential MUMPS, linked first, stands in for both.
foreach(library dmumps_seq mumps_common_seq mpiseq_seq)
    find_library(MUMPS_${library} ${library})
    if(MUMPS_${library})
        target_link_options(bw_backend INTERFACE "LINKER:--push-state,--no-as-needed,${MUMPS_${library}},--pop-state")
    endif()
endforeach()
