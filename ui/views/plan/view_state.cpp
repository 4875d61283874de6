#include "ui/views/plan/view_state.h"

#include "ui/views/plan/refresher.h"

#include <algorithm>
#include <cmath>

namespace blendwright::ui {
namespace {

constexpr double closestZoomHours = 0.1;

std::string likeness(const ShownPlan& plan, const Item& item) {
    return item.kind == Item::Kind::Blend ? plan.schedule.blends[item.index].grade : plan.nameOf(item).toStdString();
}

/// The thing of the same name in another plan; failing that, for a record, the nearest in time of the same grade or
/// order.
Item counterpart(const Item& item, const ShownPlan& before, const ShownPlan& after) {
    if (before.solve->id != 0 && before.solve->id == after.solve->id) {
        return before.count(item.kind) == after.count(item.kind) ? item : Item{};
    }
    const std::string wanted = likeness(before, item);
    const auto startOf = [](const ShownPlan& plan, const Item& each) {
        return plan.hoursOf(each).value_or(std::pair(0.0, 0.0)).first;
    };
    Item nearest;
    double least = plant::unlimited;
    for (Item other{item.kind, 0}; other.index < after.count(item.kind); ++other.index) {
        const double distance = std::abs(startOf(after, other) - startOf(before, item));
        if (item.kind == Item::Kind::Blend && likeness(after, other) == wanted &&
            after.runNames[other.index] == before.runNames[item.index]) {
            return other;
        }
        if (distance < least && likeness(after, other) == wanted) {
            nearest = other;
            least = distance;
        }
    }
    return nearest;
}

} // namespace

void ViewState::setPlan(ShownPlanPtr plan) {
    const bool showedAll = range_ == TimeRange{0, horizon()};
    const Item kept = plan && plan_ && selection_.item ? counterpart(selection_.item, *plan_, *plan) : Item{};
    plan_ = std::move(plan);
    selection_ = plan_ ? plan_->select(kept) : Selection{};
    cursor_ = std::min(cursor_, horizon());
    emit planChanged();
    setRange(showedAll ? TimeRange{0, horizon()} : range_);
}

void ViewState::setGhost(ShownPlanPtr ghost) {
    if (ghost != ghost_) {
        ghost_ = std::move(ghost);
        emit planChanged();
    }
}

void ViewState::setForerunner(store::SolvePtr solve) {
    if (solve != forerunner_) {
        forerunner_ = std::move(solve);
        emit forerunnerChanged();
    }
}

void ViewState::select(const Item& item) {
    if (plan_ && item != selection_.item) {
        selection_ = plan_->select(item);
        emit selectionChanged();
    }
}

void ViewState::reveal(const Item& item) {
    select(item);
    const auto hours = plan_ ? plan_->hoursOf(selection_.item) : std::nullopt;
    if (hours && (hours->second <= range_.from || hours->first >= range_.to)) {
        pan((hours->first + hours->second - range_.from - range_.to) / 2);
    }
}

void ViewState::setRange(TimeRange range) {
    const double length = std::clamp(range.length(), std::min(closestZoomHours, horizon()), horizon());
    const double from = std::clamp(range.from, 0.0, horizon() - length);
    if (const TimeRange fitted{from, from + length}; fitted != range_) {
        range_ = fitted;
        emit rangeChanged();
    }
}

void ViewState::zoom(double factor, double hour) {
    const double length = std::max(range_.length() / factor, closestZoomHours);
    const double from = hour - (hour - range_.from) * length / range_.length();
    setRange({from, from + length});
}

void ViewState::zoom(double factor) {
    const auto hours = plan_ ? plan_->hoursOf(selection_.item) : std::nullopt;
    const double chosen = hours ? (hours->first + hours->second) / 2 : -1;
    zoom(factor, chosen >= range_.from && chosen <= range_.to ? chosen : (range_.from + range_.to) / 2);
}

void ViewState::setCursor(double hour) {
    if (const double within = std::clamp(hour, 0.0, horizon()); within != cursor_) {
        cursor_ = within;
        emit cursorChanged();
    }
}

void ViewState::watch(QWidget* view, std::initializer_list<void (ViewState::*)()> changes,
                      std::function<void()> refresh) {
    auto* refresher = new Refresher(view, std::move(refresh));
    for (const auto change : changes) {
        connect(this, change, refresher, &Refresher::invalidate);
    }
}

} // namespace blendwright::ui
