#include "scheduling/tidying/rounding.h"

#include <cmath>
#include <span>

namespace blendwright::scheduling::tidying {
namespace {

/// How much of the schedule may give way to one rounding, and by how many steps.
struct Neighbourhood {
    double hours = 24;
    std::size_t records = 0; ///< whose times or quantities may move
    std::size_t recipes = 0;
    std::size_t roundedRecipes = 0;
    double timeReach = 0;
    double shareReach = 15;
    double quantityReach = 0;
    LatticeEffort effort;
    Service service = Service::Kept;
};

// Each is tried only for what those before it could not round.
constexpr Neighbourhood wideForTimes{.hours = 48,
                                     .records = 48,
                                     .recipes = 6,
                                     .timeReach = 12,
                                     .shareReach = 30,
                                     .quantityReach = 40,
                                     .effort = {120, 30}};
constexpr Neighbourhood atThePriceOfService(Neighbourhood around) {
    around.service = Service::AtItsPrice;
    return around;
}
constexpr std::array forTimes{Neighbourhood{.records = 28, .recipes = 4, .timeReach = 6, .effort = {150, 24}},
                              wideForTimes, atThePriceOfService(wideForTimes)};
constexpr Neighbourhood narrowForRecipe{.recipes = 4, .effort = {100, 90}};
constexpr Neighbourhood wideForRecipe{
    .records = 12, .recipes = 6, .shareReach = 50, .quantityReach = 40, .effort = {100, 70}};
constexpr Neighbourhood backForRecipe{.recipes = 2, .roundedRecipes = 2, .shareReach = 30, .effort = {200, 100}};

constexpr std::size_t recordsAtOnce = 16;
/// The runs share these LPs for finding cheaper roundings, so a long schedule gets fewer for each.
constexpr int lpsForCheaperRecipes = 2000;
constexpr int leastLpsForCheaperRecipe = 24;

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
            roundTimes({records.begin(), records.end()});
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

    [[nodiscard]] int roundTimeCount(const Figures& figures, Records records) const {
        int count = 0;
        for (const Record* record : records) {
            count += (isRound(figures, record->start()) ? 1 : 0) + (isRound(figures, record->end()) ? 1 : 0);
        }
        return count;
    }

    // What people know already, and is tidy, stays.
    [[nodiscard]] bool keepsTimes(const Record& record) const {
        return record.known && hasRoundTimes(outline_.figures(), record);
    }
    [[nodiscard]] bool keepsRecipe(const Record& record) const {
        return record.known && hasTidyRecipe(outline_.figures(), record);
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
        const auto mayReopen = [&](const Record& record) {
            return record.isRun() && !isOpen(record) && !keepsRecipe(record);
        };
        for (const Record* run : nearest(targets, around.recipes, infinity, isOpen)) {
            leeway.freeRecipe(*run, around.shareReach);
        }
        for (const Record* run : nearest(targets, around.roundedRecipes, infinity, mayReopen)) {
            leeway.freeRecipe(*run, around.shareReach);
        }
    }

    void freeTimesAndQuantities(Leeway& leeway, Records targets, const Neighbourhood& around) const {
        const auto timesMayMove = [&](const Record& record) { return around.timeReach > 0 && !keepsTimes(record); };
        const auto quantityMayMove = [&](const Record& record) {
            return around.quantityReach > 0 && !(keepsTimes(record) && keepsRecipe(record));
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

    void roundTimes(Outline::Turns targets) {
        for (const Neighbourhood& around : forTimes) {
            std::erase_if(targets, [&](const Record* record) { return hasRoundTimes(figures_, *record); });
            if (targets.empty()) {
                return;
            }
            Leeway leeway(outline_, figures_);
            for (const Record* record : targets) {
                leeway.freeTimes(*record, around.timeReach, true);
                if (!hasTidyRecipe(figures_, *record)) {
                    leeway.freeRecipe(*record, around.shareReach);
                }
            }
            freeTimesAndQuantities(leeway, targets, around);
            freeOtherRecipes(leeway, targets, around);
            std::optional<Figures> trimmed = trimmer_.trim(leeway, {around.effort, around.service});
            if (trimmed && roundTimeCount(*trimmed, targets) > roundTimeCount(figures_, targets)) {
                figures_ = std::move(*trimmed);
            }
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
        freeTimesAndQuantities(leeway, targets, around);
        const int lpsForCheaper = std::clamp(lpsForCheaperRecipes / countOf(outline_.runs()), leastLpsForCheaperRecipe,
                                             around.effort.lpsForCheaperPoint);
        std::optional<Figures> trimmed = trimmer_.trim(leeway, {{around.effort.mostLps, lpsForCheaper}});
        if (trimmed) {
            figures_ = std::move(*trimmed);
        }
        return trimmed.has_value();
    }

    void roundRecipe(const Record& run) {
        constexpr RecipeAim byAnyMeans{.round = true, .dustless = true, .mayAddComponents = true};
        if (run.pinned || hasTidyRecipe(figures_, run) ||
            tryRecipe(run, narrowForRecipe, {.round = true, .dustless = true}) ||
            tryRecipe(run, wideForRecipe, byAnyMeans) || tryRecipe(run, backForRecipe, byAnyMeans)) {
            return;
        }
        // It cannot be both, so it is at least free of dust, or else at least round.
        if (dustCount(outline_, figures_, run) > 0 && !hasRoundShares(outline_, figures_, run) &&
            !tryRecipe(run, wideForRecipe, {.dustless = true, .mayAddComponents = true})) {
            tryRecipe(run, narrowForRecipe, {.round = true});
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
