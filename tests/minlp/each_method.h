#pragma once

#include "minlp/solve.h"

#include <gtest/gtest.h>

namespace blendwright::minlp {

/// Its tests run once for each method; solve_test.cpp lists them.
class EachMethod : public testing::TestWithParam<Method> {
protected:
    Options options{.method = GetParam(), .threads = 2};
};

} // namespace blendwright::minlp
