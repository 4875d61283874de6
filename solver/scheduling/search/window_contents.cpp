// The part of Window that cuts certified tanks' contents.
#include "scheduling/search/contents.h"
#include "scheduling/search/window.h"

namespace blendwright::scheduling {
namespace {

/// A later fill is left out once less than this share of its content comes from the window.
constexpr double leastHandedOn = 1e-7;

bool meetsAsGiven(RecipeBook& book, const Ask& ask, const PerSource& shares) {
    return shortfallOf(book, ask, shares) <= givenContentTolerance / 2;
}

} // namespace

/// The tank begins with what the fills before leave in it. What it ends with must suit the lifts after the window, and
/// is the heel of the fills there, whose recipes stay as they are.
void Window::cutContent(const SearchInstance& whole, RecipeBook& book, const Solution& solution, int t) {
    auto& tank = instance_.tanks[t];
    auto& handover = instance_.tankHandovers[t];
    PerSource last = openingSharesOf(whole, book.sources(), t);
    double trace = 1;
    for (Fill& fill : fillsOf(whole, book.sources(), solution, t)) {
        last = fill.shares;
        if (sides_[fill.task] == Side::Before) {
            instance_.openingShares[t] = fill.shares;
        } else if (sides_[fill.task] == Side::After && (trace *= fill.heel / fill.level) > leastHandedOn) {
            fill.asks = asksOf(whole, book, solution.tasks[fill.task], fill.shares);
            std::erase_if(fill.asks, [&](const Ask& ask) {
                return ask.margins == plant::Margins::None && !meetsAsGiven(book, ask, fill.shares);
            });
            fill.task = none;
            handover.laterFills.push_back(std::move(fill));
        }
    }
    if (!instance_.openingShares[t].empty()) {
        tank.openingOnSpec.clear();
        for (int season = 0; season < whole.seasonCount(tank.initialGrade); ++season) {
            tank.openingOnSpec.push_back(
                static_cast<char>(meetsAsGiven(book, {tank.initialGrade, season}, instance_.openingShares[t])));
        }
    }

    int grade = whole.tanks[t].initialGrade;
    double closing = whole.tanks[t].initial;
    bool isFilledLater = false;
    bool hasRecipes = true;
    const auto need = [&](Seasons seasons) {
        if (!isFilledLater) {
            handover.seasons = handover.seasons.value_or(seasons).with(seasons);
        }
    };
    for (std::size_t place = 0; place < solution.tasks.size(); ++place) {
        if (const Task& task = solution.tasks[place]; task.tank == t) {
            grade = task.grade;
            closing += task.isRun() ? task.quantity : -task.quantity;
            hasRecipes = hasRecipes && (!task.isRun() || task.pinned() || !solution.draws[place].empty());
            isFilledLater = isFilledLater || (sides_[place] == Side::After && task.isRun());
            if (sides_[place] == Side::After) {
                need(task.seasons);
            }
        }
    }
    if (handover.binds() && closing > negligible && whole.closingStock[grade] > 0) {
        const int season = whole.seasonAt(grade, whole.horizon);
        if (!hasRecipes || meetsAsGiven(book, {grade, season}, last)) {
            need({season, season});
        } else {
            instance_.closingStock[grade] += closing; // `cutUnits` took it to count
        }
    }
}

} // namespace blendwright::scheduling
