#include "plant/far_times.h"

#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace blendwright::plant {
namespace {

/// Under four weeks, so that a day taken for a month is noticed, and under a year for a wrong year.
double daysOf(Reach reach) {
    return reach == Reach::Weeks ? 21 : (reach == Reach::Months ? 90 : 300);
}

class FarTimeFinder {
public:
    explicit FarTimeFinder(double horizon) : horizon_(horizon) {}

    template <class Row>
    void review(const std::string& table, const std::vector<Row>& rows) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            reviewRow({table, i, rows[i].name}, rows[i]);
        }
    }

    std::vector<Problem> take() { return std::move(found_); }

private:
    bool question(const Place& place, double hour, Reach reach) {
        const std::string doubt = doubtOfTime(hour, horizon_, reach);
        if (!doubt.empty()) {
            found_.push_back({place, "this is " + doubt});
        }
        return !doubt.empty();
    }

    template <class Step>
    void reviewSteps(const Place& place, const std::vector<Step>& steps, Reach reach) {
        for (std::size_t i = 0; i < steps.size(); ++i) {
            question(place / i / "from", steps[i].from, reach);
        }
    }

    /// One that touches the horizon may well be long.
    void reviewOutages(const Place& row, const std::vector<Outage>& outages) {
        for (std::size_t i = 0; i < outages.size(); ++i) {
            const Reach reach = outages[i].from < horizon_ && outages[i].to > 0 ? Reach::Seasons : Reach::Months;
            if (!question(row / "outages" / i / "from", outages[i].from, reach)) {
                question(row / "outages" / i / "to", outages[i].to, Reach::Seasons);
            }
        }
    }

    void reviewRow(const Place& row, const Component& component) {
        reviewSteps(row / "supply", component.supply, Reach::Months);
        reviewSteps(row / "quality", component.quality, Reach::Months);
    }

    void reviewRow(const Place& row, const Grade& grade) {
        reviewSteps(row / "spec_steps", grade.specSteps, Reach::Seasons);
    }
    void reviewRow(const Place& row, const Blender& blender) { reviewOutages(row, blender.outages); }
    void reviewRow(const Place& row, const Outlet& outlet) { reviewOutages(row, outlet.outages); }

    void reviewRow(const Place& row, const Tank& tank) {
        question(row / "released_at", tank.releasedAt.value_or(0), Reach::Months);
        reviewOutages(row, tank.outages);
    }

    /// An order book may run months ahead, and an order that waits is noted as such already.
    void reviewRow(const Place& row, const Order& order) {
        if (!question(row / "due", order.due, order.waits(horizon_) ? Reach::Months : Reach::Weeks)) {
            question(row / "earliest", order.earliest.value_or(0), Reach::Months);
        }
    }

    double horizon_;
    std::vector<Problem> found_;
};

} // namespace

std::string doubtOfTime(double hour, double horizon, Reach reach) {
    constexpr double daysInYear = 365.25;
    const double days = std::max(-hour, hour - horizon) / 24;
    if (!(horizon > 0 && std::isfinite(days) && days > std::max(daysOf(reach), horizon / 24))) {
        return {};
    }
    const bool years = days > 2 * daysInYear;
    return fmt::format(
        "{} {} {}; is the date right?", figure(std::round(years ? days / daysInYear : days)), years ? "years" : "days",
        hour < 0 ? "before the start, far outside the horizon" : "after the end, far outside the horizon");
}

std::vector<Problem> farTimes(const Scenario& scenario) {
    FarTimeFinder finder(scenario.horizon);
    finder.review("components", scenario.components);
    finder.review("grades", scenario.grades);
    finder.review("blenders", scenario.blenders);
    finder.review("tanks", scenario.tanks);
    finder.review("orders", scenario.orders);
    finder.review("outlets", scenario.outlets);
    return finder.take();
}

} // namespace blendwright::plant
