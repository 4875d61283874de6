#pragma once

#include "plant/inventory.h"
#include "plant/result.h"
#include "plant/verifier.h"
#include "studies/compare/input_changes.h"

#include <span>

// Solves side by side, for the window and the command line alike.
namespace blendwright::studies {

/// A result with the scenario that it belongs to, which must have passed `validate`. Both must outlive it.
struct Contender {
    Contender(std::string title, const plant::Scenario& inputs, const plant::Result& outcome);

    std::string name;
    const plant::Scenario* scenario;
    const plant::Result* result;
    bool hasSchedule;
    plant::Verdict verdict; ///< found anew: the result's own cost is not trusted
    /// The result's bound, unless the verdict casts doubt on the result.
    std::optional<double> bound;

    // These are for the hours that are compared, which an `Alignment` may cut short at either end.
    plant::Schedule schedule;
    plant::Cost cost;
    std::vector<plant::OrderOutcome> outcomes;
    bool startsSooner = false;
    bool endsLater = false;
};

struct ComparedFigure {
    std::string name;
    std::vector<std::optional<double>> values; ///< one for each contender; absent where it has no such figure
    bool isTotal = false;
};

struct ComparedSection {
    enum class Kind { Cost, Service, Giveaway, ComponentUse, Earnings, Trades };
    Kind kind;
    std::string title;
    std::vector<ComparedFigure> figures;
};

/// Cost by part, lateness and counts, component use, mean giveaway of each spec, earnings, and quantities traded.
/// A section may have no figures. Contenders that may cover different hours must come from an `Alignment`.
std::vector<ComparedSection> compareFigures(std::span<const Contender> contenders);

struct Judgement {
    enum class Kind {
        Incomparable, ///< one has no valid schedule, or their money or all their hours differ
        Level,
        SameInputs, ///< so the cheaper schedule is simply better
        ProvedCheaper,
        ProvedDearer,
        Unproved, ///< the difference lies inside the gaps, or a bound is missing
    };
    Kind kind;
    std::string text;
};

/// Whether `other` differs in cost from `base` because of its inputs, or perhaps only because a solve fell short.
/// Only the hours that both cover count.
Judgement judge(const Contender& base, const Contender& other);

/// The inputs that differ, leaving aside what rolling the earlier one forward would change by itself.
std::vector<InputChange> inputChanges(const Contender& base, const Contender& other);

} // namespace blendwright::studies
