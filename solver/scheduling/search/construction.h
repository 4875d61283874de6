#pragma once

#include "backend/limit.h"
#include "scheduling/search/evaluator.h"
#include "scheduling/search/sequence_editor.h"

namespace blendwright::scheduling {

/// Adds to a sequence each order that has no free lift in it, by due hour, in the best of a few tried ways.
/// It ignores component stocks. Nothing is returned if some order has no tank to come from.
std::optional<Sequence> completeSequence(const Sequence& tasks, const SearchInstance& instance, const Scales& scales,
                                         Evaluator& evaluator, Random& random, const backend::Limit& limit);

/// The orders in the turn in which they are placed.
std::vector<int> ordersInTurn(const SearchInstance& instance);

/// The tasks without the free ones that come after a fault in their tank, and without the other pieces of their orders.
/// No small move helps where a tank cannot be emptied, and so is of no use for any of its later batches.
Sequence withoutFaultyTanks(const Timetable& table, const SearchInstance& instance);

} // namespace blendwright::scheduling
