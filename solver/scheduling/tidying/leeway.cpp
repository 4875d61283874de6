#include "scheduling/tidying/leeway.h"

#include <cmath>

namespace blendwright::scheduling::tidying {
namespace {

constexpr double quantityStep = 0.1;

// What a step is charged, so that nothing moves for nothing. Changing a step of one component for another costs about
// 0.3, and a step of product about 2.5. So recipes follow prices, and quantities move only if they must.
constexpr double timeMoveCost = 0.05;
constexpr double shareMoveCost = 0.02;
constexpr double quantityMoveCost = 6;
constexpr double roundTimeFactor = 2;
constexpr double firmMoveFactor = 40;

// The most steps by which one trim moves a firm record.
constexpr double firmTimeReach = 3;
constexpr double firmShareReach = 15;
constexpr double firmQuantityReach = 15;

/// No trim takes more than this part off a record's quantity.
constexpr double deepestCut = 0.5;

double moveFactorOf(const Record& record) {
    return record.firm ? firmMoveFactor : 1;
}

} // namespace

double Unknown::step() const {
    if (kind == Kind::Quantity) {
        return quantityStep;
    }
    return kind == Kind::Time ? plant::clockStep : plant::shareStep;
}

Leeway::Leeway(const Outline& outline, const Figures& base)
    : outline_(outline), base_(base), places_(base.size(), none), freed_(base.size()) {}

void Leeway::add(const Unknown& unknown) {
    if (places_[unknown.figure] == none) {
        places_[unknown.figure] = countOf(unknowns_);
        unknowns_.push_back(unknown);
    }
}

bool Leeway::frees(const Record& record) const {
    return freed_[record.first] != 0;
}

double Leeway::rounded(const Unknown& unknown, double value) const {
    return unknown.kind == Unknown::Kind::Time ? outline_.setting().marks.nearest(value)
                                               : std::round(value / plant::shareStep) * plant::shareStep;
}

void Leeway::freeTimes(const Record& record, double reach, bool round) {
    if (record.pinned) {
        return;
    }
    freed_[record.first] = 1;
    const double hours = plant::clockStep * (record.firm ? std::min(reach, firmTimeReach) : reach);
    const auto free = [&](int figure) {
        const bool isRound = outline_.setting().marks.includes(base_[figure]);
        add({.kind = Unknown::Kind::Time,
             .figure = figure,
             .lower = std::max(outline_.setting().frozenUntil, base_[figure] - hours),
             .upper = std::min(outline_.instance().horizon, base_[figure] + hours),
             .moveCost = timeMoveCost * moveFactorOf(record) * (isRound ? roundTimeFactor : 1),
             .round = round || isRound,
             .excusable = !isRound});
    };
    if (!record.carriesOn) {
        free(record.start());
    }
    free(record.end());
}

void Leeway::freeRecipe(const Record& run, double reach, RecipeAim aim) {
    if (run.pinned) {
        return;
    }
    freed_[run.first] = 1;
    const double range = plant::shareStep * (run.firm ? std::min(reach, firmShareReach) : reach);
    const double hoursPerUnit = (base_[run.end()] - base_[run.start()]) / base_[run.quantity()];
    const bool round = aim.round || (!aim.loose && hasRoundShares(outline_, base_, run));
    for (int c = 0; c < outline_.componentCount(); ++c) {
        const double share = base_[run.share(c)];
        if (share == 0 && !aim.mayAddComponents) {
            continue;
        }
        Unknown unknown{.kind = Unknown::Kind::Share,
                        .figure = run.share(c),
                        .lower = std::max(outline_.setting().leastShares[run.grade][c], share - range),
                        .upper = std::min(outline_.setting().mostShares[run.grade][c], share + range),
                        .moveCost = shareMoveCost * moveFactorOf(run),
                        .round = round};
        if (aim.dustless || !plant::isDust(share)) {
            if (unknown.lower > 0) {
                unknown.lower = std::max(unknown.lower, plant::leastTidyShare);
            } else {
                unknown.leastIfUsed =
                    std::max(plant::leastTidyShare, outline_.instance().components[c].minDrawRate * hoursPerUnit);
            }
        }
        if (share > 0 || unknown.upper >= unknown.leastIfUsed) {
            add(unknown);
        }
    }
}

void Leeway::shutOff(const Record& run, int component) {
    freed_[run.first] = 1;
    add({.kind = Unknown::Kind::Share, .figure = run.share(component)});
}

void Leeway::freeQuantity(const Record& record, double reach) {
    if (record.pinned) {
        return;
    }
    freed_[record.first] = 1;
    const double quantity = base_[record.quantity()];
    const double range = quantityStep * (record.firm ? std::min(reach, firmQuantityReach) : reach);
    add({.kind = Unknown::Kind::Quantity,
         .figure = record.quantity(),
         .lower = quantity - std::min(range, deepestCut * quantity),
         .upper = quantity + range,
         .moveCost = quantityMoveCost * moveFactorOf(record)});
}

void Leeway::freeTrades(double reach) {
    for (int k = 0; k < countOf(outline_.instance().trades); ++k) {
        const Instance::Trade& trade = outline_.instance().trades[k];
        const double quantity = base_[outline_.trade(k)];
        // A deal that is not made is not opened for a drop.
        if (trade.from >= outline_.setting().frozenUntil && trade.committed + quantity > 0 && trade.most > 0) {
            add({.kind = Unknown::Kind::Quantity,
                 .figure = outline_.trade(k),
                 .lower = std::max(0.0, quantity - quantityStep * reach),
                 .upper = std::min(trade.most, quantity + quantityStep * reach),
                 .moveCost = quantityMoveCost});
        }
    }
}

bool hasRoundShares(const Outline& outline, const Figures& figures, const Record& run) {
    return std::all_of(figures.begin() + run.share(0), figures.begin() + run.share(outline.componentCount()),
                       plant::isRoundShare);
}

int dustCount(const Outline& outline, const Figures& figures, const Record& run) {
    return static_cast<int>(std::count_if(figures.begin() + run.share(0),
                                          figures.begin() + run.share(outline.componentCount()), plant::isDust));
}

} // namespace blendwright::scheduling::tidying
