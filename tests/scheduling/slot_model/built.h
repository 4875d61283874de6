#pragma once

#include "minlp/solve.h"
#include "plant/validation.h"
#include "plant/verifier.h"
#include "scheduling/methods/solve.h"
#include "scheduling/slot_model/model_p.h"

#include <gtest/gtest.h>

#include <random>

namespace blendwright::scheduling::slot_model {

struct Built {
    Built(const plant::Scenario& scenario, const plant::Schedule& held, const SlotOptions& options = {})
        : instance(makeInstance(scenario)), book(scenario),
          p(scenario, instance, {held}, options.slots,
            strengthen(instance, book, quickBound(instance, book, {}), options, {})) {}

    [[nodiscard]] double heldViolation() const { return p.model().violation(p.heldPoint()); }
    [[nodiscard]] double costAt(std::span<const double> point) const {
        return instance.units.money(p.model().objective.valueAt(point)).value;
    }

    Instance instance;
    RecipeBook book;
    ModelP p;
};

inline void expectExpressed(const plant::Scenario& scenario, const plant::Schedule& schedule, double tolerance = 1e-6) {
    ASSERT_TRUE(plant::validate(scenario).empty());
    const plant::Verdict verdict = plant::verify(scenario, schedule);
    ASSERT_TRUE(verdict.valid()) << verdict.violations.front().text;
    const Built built(scenario, schedule);
    EXPECT_LE(built.heldViolation(), tolerance);
    EXPECT_NEAR(built.costAt(built.p.heldPoint()), verdict.cost.total(), 1e-4);
    const plant::Verdict back = plant::verify(scenario, built.p.scheduleAt(built.p.heldPoint()));
    EXPECT_TRUE(back.valid());
    EXPECT_NEAR(back.cost.total(), verdict.cost.total(), 1e-4);
}

/// A random objective drives the engine into odd corners of P, where a missing row would show.
inline void expectValidCorners(const plant::Scenario& scenario, const plant::Schedule& held, unsigned seed) {
    const Built built(scenario, held, {.slots = 1, .strengthening = false, .recipeCuts = false});
    minlp::Model model = built.p.model();
    for (int j = 0; j < countOf(model.variables); ++j) {
        minlp::Variable& variable = model.variables[j];
        if (variable.integer) {
            variable.lower = variable.upper = built.p.heldPoint()[j];
        }
    }
    int points = 0;
    const auto check = [&](std::span<const double> point) {
        const plant::Verdict verdict = plant::verify(scenario, built.p.scheduleAt(point));
        EXPECT_TRUE(verdict.valid()) << verdict.violations.front().text;
        EXPECT_LE(verdict.cost.total(), built.costAt(point) + 1e-3);
        ++points;
        return true;
    };
    // A local solve may find no point for one objective.
    constexpr int mostObjectives = 3;
    std::mt19937 random(seed);
    for (int attempt = 0; attempt < mostObjectives && points == 0; ++attempt) {
        model.objective = {};
        for (int j = 0; j < countOf(model.variables); ++j) {
            model.objective.linear.push_back({j, static_cast<double>(random() % 21) - 10});
        }
        minlp::solve(model,
                     {.method = minlp::Method::Pmcr, .timeLimit = 200, .threads = 1, .loop = {.partitions = {1}}},
                     {.accept = check});
    }
    EXPECT_GT(points, 0);
}

inline plant::Schedule searched(const plant::Scenario& scenario) {
    return solve(scenario, {.timeLimit = 200, .gap = 0.1, .threads = 1, .workLimit = 1}).schedule;
}

/// Dear, but valid for the swing plant.
inline plant::Schedule richSchedule() {
    return {{{"B", "Regular", "T", 0, 4, {{"High", 30}, {"Low", 10}}}, {"B", "Premium", "T", 10, 13, {{"High", 30}}}},
            {{"O1", "T", 5, 9, 40}, {"O2", "T", 14, 17, 30}}};
}

inline Options loopAlone(Method method = Method::Pmcr) {
    return {.method = method, .timeLimit = 200, .threads = 1, .searchFirst = false};
}

} // namespace blendwright::scheduling::slot_model
