#include "scheduling/search/search_hub.h"

#include "scheduling/search/records.h"
#include "scheduling/search/window.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

constexpr double tasksPerWindow = 48;
/// Each sweep moves its cuts on by this share of a window, which puts them between those of the sweeps before.
constexpr double goldenRatio = 0.618;
constexpr double smallestWindowShare = 0.3;
/// A gain of this share of a batch's cost shows that the search is not stale.
constexpr double notableGain = 0.05;
/// The search is never stale before it has had this much work for each order.
constexpr double leastWorkPerOrder = 0.1;
// Mending goes on for more fruitless rounds the more the firm records have moved, in parts of the mending scale.
constexpr double noStrain = 1e-4;
constexpr double mendingRoundsPerStrain = 2;
constexpr double mostMendingRounds = 16;
constexpr double mendingWorkPerStrain = 0.04;
constexpr double shortMending = 0.25;
constexpr double longMending = 1.5;

/// A trade that begins in the frozen hours goes on as the start has it.
Instance withBegunTradesKept(Instance instance, const plant::Scenario& scenario, const Start& start) {
    std::vector<double> kept = tradesOf(start.rest, scenario, instance);
    for (std::size_t k = 0; k < kept.size(); ++k) {
        const bool begun = instance.trades[k].from < start.frozenUntil;
        kept[k] = begun ? kept[k] : 0;
        instance.trades[k].most = begun ? kept[k] : instance.trades[k].most;
    }
    instance.commitTrades(kept);
    return instance;
}

SearchInstance searchInstanceOf(const Instance& whole, const plant::Scenario& scenario, const Start& start) {
    SearchInstance instance(withBegunTradesKept(withPins(whole, scenario, start), scenario, start));
    instance.departure = Departure(instance, anchorsOf(start, scenario, instance));
    for (const plant::Blend& blend : start.pins.blends) {
        PerComponent& draws = instance.pinnedDraws.emplace_back(drawOf(blend, scenario, instance).rates);
        std::ranges::transform(draws, draws.begin(), [&](double rate) { return rate * (blend.start - blend.end); });
    }
    return instance;
}

Sequence anchorOf(const Sequence& pins, const Start& start, const plant::Scenario& scenario,
                  const SearchInstance& instance) {
    Sequence tasks = tasksOf(start.rest, false, scenario, instance);
    tasks.insert(tasks.end(), pins.begin(), pins.end());
    std::ranges::stable_sort(tasks, {}, &Task::key);
    return tasks;
}

} // namespace

SearchHub::SearchHub(const plant::Scenario& scenario, const Instance& whole, const Start& given, Scoreboard& board)
    : start(given.forSearch()), instance(searchInstanceOf(whole, scenario, start)),
      pins(tasksOf(start.pins, true, scenario, instance)), anchor(anchorOf(pins, start, scenario, instance)),
      scenario_(scenario), board_(board), scales_(instance.scales()) {}

bool SearchHub::offer(const Solution& solution) {
    const double handicap = instance.departure.of(solution.tasks, solution.draws);
    const auto cost =
        board_.postSchedule(scheduleOf(solution, start.pins, scenario_, instance), instance.units.money(handicap));
    const std::scoped_lock lock(mutex_);
    if (const double rank = cost ? instance.units.scaled(*cost) + handicap : infinity; rank < rank_) {
        workAtGain_ = rank_ - rank > notableGain * scales_.batchCost ? work_ : workAtGain_;
        mendingRounds_ = rank_ - rank > notableGain * scales_.batchCost ? 0 : mendingRounds_;
        rank_ = rank;
        best_ = std::make_shared<const Solution>(solution);
    }
    return cost.has_value();
}

std::shared_ptr<const Solution> SearchHub::best() const {
    const std::scoped_lock lock(mutex_);
    return best_;
}

SearchHub::Visit SearchHub::nextVisit() {
    const std::scoped_lock lock(mutex_);
    if (visits_.empty()) {
        ++sweep_;
        const bool wide = sweep_ % 3 == 1;
        const double size = wide ? 3 * tasksPerWindow : tasksPerWindow;
        const auto cuts =
            cutsOf(best_->tasks,
                   size * (smallestWindowShare + std::fmod(1 - smallestWindowShare + goldenRatio * sweep_, 1.0)), size);
        const int count = countOf(cuts) - 1;
        for (int k = 0; k < count; ++k) {
            const int window = k % 2 == 0 ? k / 2 : (count + k) / 2;
            visits_.push_back({cuts[window], cuts[window + 1], sweep_, wide});
        }
    }
    const Visit visit = visits_.back();
    visits_.pop_back();
    return visit;
}

plant::Outage SearchHub::firmHours() const {
    plant::Outage hours{infinity, -infinity};
    for (const Anchor& record : instance.departure.anchors()) {
        hours = record.firm ? plant::Outage{std::min(hours.from, record.start), std::max(hours.to, record.end)} : hours;
    }
    return hours;
}

void SearchHub::addMendingWork(double work) {
    const std::scoped_lock lock(mutex_);
    mendingWork_ += work;
    ++mendingRounds_;
}

bool SearchHub::isMended() const {
    const std::scoped_lock lock(mutex_);
    if (!isMending() || !best_) {
        return false;
    }
    const double strain = instance.departure.ofFirmRecords(best_->tasks, best_->draws) / scales_.batchCost;
    return mendingRounds_ >= std::min(mostMendingRounds, mendingRoundsPerStrain * (strain - noStrain)) ||
           mendingWork_ >= std::clamp(mendingWorkPerStrain * strain, shortMending, longMending);
}

std::optional<Start> SearchHub::mendedStart() const {
    const auto solution = best();
    if (!solution) {
        return std::nullopt;
    }
    Start mended = start;
    mended.firmUntil = 0;
    const std::vector<const Anchor*> matches = instance.departure.match(solution->tasks);
    const auto recordsWith = [&](const auto& isChosen) {
        Solution part{.trades = solution->trades};
        for (std::size_t place = 0; place < matches.size(); ++place) {
            if (!solution->tasks[place].pinned() && isChosen(matches[place] != nullptr ? *matches[place] : Anchor())) {
                part.tasks.push_back(solution->tasks[place]);
                part.draws.push_back(solution->draws[place]);
            }
        }
        return scheduleOf(part, {}, scenario_, instance);
    };
    mended.rest = recordsWith([](const Anchor& record) { return !record.firm; });
    mended.settled = recordsWith([](const Anchor& record) { return record.firm && !record.markedFirm; });
    const plant::Schedule marked = recordsWith([](const Anchor& record) { return record.markedFirm; });
    for (const plant::Blend& blend : marked.blends) {
        mended.settled.blends.emplace_back(blend).firm = true;
    }
    for (const plant::Delivery& delivery : marked.deliveries) {
        mended.settled.deliveries.emplace_back(delivery).firm = true;
    }
    return mended;
}

void SearchHub::addWork(double work) {
    const std::scoped_lock lock(mutex_);
    work_ += work;
}

bool SearchHub::stale() const {
    const std::scoped_lock lock(mutex_);
    return best_ && work_ > 2 * workAtGain_ + leastWorkPerOrder * countOf(instance.orders);
}

} // namespace blendwright::scheduling
