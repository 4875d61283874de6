#include "scheduling/common/invariant.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

// Every test of this program runs with the invariants checked.
const bool switchedOn = checksInvariants = true;

TEST(Invariants, AreCheckedInTheTests) {
    EXPECT_THROW(BLENDWRIGHT_INVARIANT(!switchedOn), std::logic_error);
}

} // namespace
} // namespace blendwright::scheduling
