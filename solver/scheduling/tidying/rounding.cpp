#include "scheduling/tidying/rounding.h"

#include <cmath>
#include <span>

namespace blendwright::scheduling::tidying {
namespace {

/// How much of the schedule may give way to one rounding, and by how many steps.
struct Neighbourhood {
    double hours = 0;
    std::size_t records = 0;
    std::size_t recipes = 0;
    std::size_t roundedRecipes = 0; ///< with any, rounded times may move too
    double timeReach = 0;
    double shareReach = 0;
    double quantityReach = 0;
    int mostLps = 0;
};
constexpr Neighbourhood narrow{
    .hours = 24, .records = 40, .recipes = 4, .timeReach = 6, .shareReach = 15, .mostLps = 60};
constexpr Neighbourhood wide{.hours = 48,
                             .records = 50,
                             .recipes = 8,
                             .roundedRecipes = 2,
                             .timeReach = 12,
                             .shareReach = 40,
                             .quantityReach = 40,
                             .mostLps = 150};

constexpr std::size_t recordsAtOnce = 16;

class Rounder {
public:
    Rounder(const Outline& outline, Trimmer& trimmer)
        : outline_(outline), trimmer_(trimmer), figures_(outline.figures()) {}

    /// Recipes follow a little behind the times, so that they can still give way to them.
    Figures run() {
        Outline::Turns open;
        for (const Record& record : outline_.records()) {
            if (!record.pinned && !hasRoundTimes(figures_, record)) {
                open.push_back(&record);
            }
        }
        auto run = outline_.runs().begin();
        for (std::size_t first = 0; first < open.size() && !trimmer_.isOutOfTime(); first += recordsAtOnce) {
            const auto records = std::span(open).subspan(first, std::min(recordsAtOnce, open.size() - first));
            roundTimes(records);
            for (; run != outline_.runs().end() && *run < records.front(); ++run) {
                roundRecipe(**run);
            }
        }
        for (; run != outline_.runs().end() && !trimmer_.isOutOfTime(); ++run) {
            roundRecipe(**run);
        }
        return std::move(figures_);
    }

private:
    using Records = std::span<const Record* const>;

    [[nodiscard]] bool isRound(const Figures& figures, int time) const {
        return outline_.setting().marks.includes(figures[time]);
    }
    /// A run that carries on starts at hour 0, whatever the clock shows.
    [[nodiscard]] bool hasRoundTimes(const Figures& figures, const Record& record) const {
        return (record.carriesOn || isRound(figures, record.start())) && isRound(figures, record.end());
    }
    [[nodiscard]] bool hasTidyRecipe(const Figures& figures, const Record& record) const {
        return !record.isRun() ||
               (hasRoundShares(outline_, figures, record) && dustCount(outline_, figures, record) == 0);
    }

    bool take(const Leeway& leeway, const Neighbourhood& around, Lateness lateness = Lateness::NoneNew) {
        std::optional<Figures> trimmed = trimmer_.trim(leeway, {around.mostLps, lateness});
        if (trimmed) {
            figures_ = std::move(*trimmed);
        }
        return trimmed.has_value();
    }

    /// At most `count` of the records that suit, the nearest to the targets first.
    template <class Suits>
    [[nodiscard]] Outline::Turns nearest(Records targets, std::size_t count, double hours, Suits suits) const {
        double to = 0;
        for (const Record* target : targets) {
            to = std::max(to, figures_[target->end()]);
        }
        const double from = figures_[targets.front()->start()];
        const auto distance = [&](const Record* record) {
            return std::max(figures_[record->start()] - to, from - figures_[record->end()]);
        };
        Outline::Turns found;
        for (const Record& record : outline_.records()) {
            if (!record.pinned && distance(&record) <= hours && std::ranges::count(targets, &record) == 0 &&
                suits(record)) {
                found.push_back(&record);
            }
        }
        std::ranges::stable_sort(found, {}, distance);
        found.resize(std::min(count, found.size()));
        return found;
    }

    void freeOtherRecipes(Leeway& leeway, Records targets, const Neighbourhood& around) const {
        const auto isOpen = [&](const Record& record) { return !hasTidyRecipe(figures_, record); };
        const auto isNewlyRounded = [&](const Record& record) {
            return !isOpen(record) && !hasTidyRecipe(outline_.figures(), record);
        };
        for (const Record* run : nearest(targets, around.recipes, infinity, isOpen)) {
            leeway.freeRecipe(*run, around.shareReach);
        }
        for (const Record* run : nearest(targets, around.roundedRecipes, infinity, isNewlyRounded)) {
            leeway.freeRecipe(*run, around.shareReach);
        }
    }

    void freeTimesAndQuantities(Leeway& leeway, Records targets, const Neighbourhood& around) const {
        const Figures& outset = outline_.figures();
        const auto timesMayMove = [&](const Record& record) {
            return !hasRoundTimes(around.roundedRecipes > 0 ? outset : figures_, record);
        };
        const auto quantityMayMove = [&](const Record& record) {
            return around.quantityReach > 0 && !(hasRoundTimes(outset, record) && hasTidyRecipe(outset, record));
        };
        Outline::Turns records = nearest(targets, around.records, around.hours, [&](const Record& record) {
            return timesMayMove(record) || quantityMayMove(record);
        });
        records.insert(records.begin(), targets.begin(), targets.end());
        for (const Record* record : records) {
            if (timesMayMove(*record)) {
                leeway.freeTimes(*record, around.timeReach);
            }
            if (quantityMayMove(*record)) {
                leeway.freeQuantity(*record, around.quantityReach);
            }
        }
        if (around.quantityReach > 0) {
            leeway.freeTrades(around.quantityReach);
        }
    }

    bool tryTimes(Records targets, const Neighbourhood& around, Lateness lateness = Lateness::NoneNew,
                  bool starts = true, bool ends = true) {
        Leeway leeway(outline_, figures_);
        for (const Record* record : targets) {
            leeway.freeTimes(*record, around.timeReach, starts, ends);
        }
        for (const Record* record : targets) {
            if (!hasTidyRecipe(figures_, *record)) {
                leeway.freeRecipe(*record, around.shareReach);
            }
        }
        freeTimesAndQuantities(leeway, targets, around);
        freeOtherRecipes(leeway, targets, around);
        return take(leeway, around, lateness);
    }

    /// Where the records cannot all be rounded together, it halves them until it has the one at fault.
    void roundTimes(Records records) {
        const auto isDone = [&](const Record* record) { return hasRoundTimes(figures_, *record); };
        if (trimmer_.isOutOfTime() || std::ranges::all_of(records, isDone) || tryTimes(records, narrow) ||
            tryTimes(records, wide)) {
            return;
        }
        if (records.size() > 1) {
            roundTimes(records.first(records.size() / 2));
            roundTimes(records.subspan(records.size() / 2));
            return;
        }
        const Record& record = *records.front();
        if (tryTimes(records, wide, Lateness::AtItsPrice) || record.carriesOn || isRound(figures_, record.start()) ||
            isRound(figures_, record.end())) {
            return;
        }
        if (!tryTimes(records, narrow, Lateness::NoneNew, true, false)) {
            tryTimes(records, narrow, Lateness::NoneNew, false, true);
        }
    }

    bool tryRecipe(const Record& run, const Neighbourhood& around, RecipeAim aim) {
        const std::array targets{&run};
        Leeway leeway(outline_, figures_);
        leeway.freeRecipe(run, around.shareReach, aim);
        freeOtherRecipes(leeway, targets, around);
        if (outline_.instance().certifiesTanks && run.isFill()) {
            // The tank's next fill gets this one as its heel.
            const Outline::Turns& turns = outline_.ofTank(run.tank);
            const auto next =
                std::ranges::find_if(turns, [&](const Record* turn) { return turn > &run && turn->isRun(); });
            if (next != turns.end() && !hasTidyRecipe(figures_, **next)) {
                leeway.freeRecipe(**next, around.shareReach);
            }
        }
        if (around.quantityReach > 0) {
            freeTimesAndQuantities(leeway, targets, around);
        }
        return take(leeway, around);
    }

    void roundRecipe(const Record& run) {
        if (run.pinned || hasTidyRecipe(figures_, run) || tryRecipe(run, narrow, {.round = true, .dustless = true}) ||
            tryRecipe(run, wide, {.round = true, .dustless = true, .mayAddComponents = true})) {
            return;
        }
        // It cannot be both, so it is at least free of dust, or else at least round.
        if (dustCount(outline_, figures_, run) > 0 && !hasRoundShares(outline_, figures_, run) &&
            !tryRecipe(run, wide, {.dustless = true, .mayAddComponents = true})) {
            tryRecipe(run, narrow, {.round = true});
        }
    }

    const Outline& outline_;
    Trimmer& trimmer_;
    Figures figures_;
};

} // namespace

Figures roundedFigures(const Outline& outline, Trimmer& trimmer) {
    return Rounder(outline, trimmer).run();
}

} // namespace blendwright::scheduling::tidying
