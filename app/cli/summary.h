#pragma once

#include "plant/result.h"

namespace blendwright::cli {

/// "Starter: 3 components, 2 grades, ..."
std::string describeScenario(const plant::Scenario& scenario);
/// The cost by part and, if orders have prices, the revenue and the margin.
std::string describeCost(const plant::Scenario& scenario, const plant::Schedule& schedule, const plant::Cost& cost);
/// The orders that are late and what holds each up, those that are short, and those that open after the horizon.
std::string describeOrders(const plant::Scenario& scenario, const plant::Schedule& schedule);
/// How much of each trade is taken, after an empty line. Nothing for a scenario with no trades.
std::string describeTrades(const plant::Scenario& scenario, const plant::Schedule& schedule);
/// The heel of each fill of a certified tank, and the specs that bind it, after an empty line. Nothing with no such
/// fill.
std::string describeFills(const plant::Scenario& scenario, const plant::Schedule& schedule);
/// What a planner wants to know of a solve: the runs, the orders, the cost and how good it is proved to be.
std::string describeResult(const plant::Scenario& scenario, const plant::Result& result);

} // namespace blendwright::cli
