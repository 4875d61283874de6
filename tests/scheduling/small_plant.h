#pragma once

#include "plant/verifier.h"
#include "scheduling/methods/solve.h"

#include <gtest/gtest.h>

namespace blendwright::scheduling {

/// One grade of RON 90, half of High at 10 and half of Low at 6. The least cost is 100 · 8 + 7 + 2 · 1 = 809.
inline plant::Scenario smallPlant() {
    plant::Scenario scenario{.name = "Small", .horizon = 48, .deliveryRunCost = 1, .properties = {{"RON"}, {"RVP"}}};
    scenario.components = {
        {.name = "High", .cost = 10, .initial = 200, .max = 300, .quality = {{0, {{"RON", 100}, {"RVP", 12}}}}},
        {.name = "Low", .cost = 6, .initial = 200, .max = 300, .quality = {{0, {{"RON", 80}, {"RVP", 4}}}}}};
    scenario.grades = {{"Regular", {{"RON", {90, {}}}, {"RVP", {{}, 10}}}}};
    scenario.blenders = {{.name = "Blender", .maxRate = 20, .grades = {{"Regular", {10, 1, 0, 7}}}}};
    scenario.tanks = {{"Tank", 0, {}, 120, "Regular", {"Regular"}, 20}};
    scenario.orders = {{"First", "Regular", 60, 10, 20, {}, 2}, {"Second", "Regular", 40, 30, 40, {}, 2}};
    return scenario;
}

/// Repeatable, whatever else the machine is doing.
inline Options fixedWork(double work) {
    return {.timeLimit = 200, .threads = 1, .workLimit = work};
}

/// Fails the test if the verifier refuses a method's schedule. The result would not show it, as that one is dropped.
inline Observer failingOnRefusal(Observer observer = {}) {
    observer.refused = [](plant::ScheduleRule rule, const std::string& why) {
        ADD_FAILURE() << "A schedule was refused under " << plant::labelOf(rule) << ": " << why;
    };
    return observer;
}

/// How tests solve.
inline plant::Result solveStrictly(const plant::Scenario& scenario, const Options& options, Observer observer = {}) {
    return solve(scenario, options, failingOnRefusal(std::move(observer)));
}

} // namespace blendwright::scheduling
