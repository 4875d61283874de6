#pragma once

#include "example.h"
#include "plant/validation.h"
#include "plant/verifier.h"

#include <gmock/gmock.h>

#include <set>

namespace blendwright::plant {

class Verifier : public testing::Test {
protected:
    /// The rules that are broken, after which the example is whole again.
    std::set<int> broken() {
        EXPECT_THAT(validate(plant), testing::IsEmpty());
        verdict = verify(plant, schedule);
        plant = examplePlant();
        schedule = exampleSchedule();
        std::set<int> rules;
        for (const Violation& violation : verdict.violations) {
            rules.insert(static_cast<int>(violation.rule));
        }
        return rules;
    }

    Scenario plant = examplePlant();
    Schedule schedule = exampleSchedule();
    Verdict verdict;
};

} // namespace blendwright::plant
