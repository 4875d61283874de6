#include <gtest/gtest.h>

#include <dlfcn.h>

namespace {

/// Workers are forked, which a process that has started MPI may not do.
TEST(Startup, LoadingIpoptDoesNotStartMpi) {
    const auto isStarted = reinterpret_cast<int (*)(int*)>(dlsym(RTLD_DEFAULT, "MPI_Initialized"));
    if (isStarted == nullptr) {
        GTEST_SKIP() << "this system's Ipopt is built without MPI";
    }
    int started = 1;
    isStarted(&started);
    EXPECT_EQ(started, 0);
}

} // namespace
