#pragma once

#include "plant/hold_up.h"

#include <fmt/core.h>

namespace blendwright::plant {

inline constexpr double aMinute = 1.0 / 60;

/// Whether two hours are the same to within a minute.
bool coincide(double first, double second);

/// A level within this share of a tank's max from a limit is at that limit.
inline constexpr double levelMargin = 1e-5;

/// At or below this level, none of a component is left to draw.
double emptyLevelOf(const Component& component);

/// One order in one schedule, and what has been said about it so far.
class OrderAccount {
public:
    /// A delivery, or a direct run.
    struct Flow {
        double start = 0;
        double end = 0;
        double quantity = 0;
        const Delivery* lift = nullptr;
        const Blend* run = nullptr;
    };

    OrderAccount(const Scenario& plant, const Schedule& records, const Order& subject, Phrasing phrasing);

    /// Adds a sentence, unless it has been said.
    template <class... Args>
    void say(fmt::format_string<Args...> format, Args&&... args) {
        add(fmt::format(format, std::forward<Args>(args)...));
    }
    [[nodiscard]] const std::string& text() const { return text_; }

    [[nodiscard]] std::string time(double hour) const;
    [[nodiscard]] std::string rate(double value) const;
    [[nodiscard]] std::string nameOf(const Blend& blend) const;

    [[nodiscard]] double delivered() const;
    /// When its last flow ends; with none, before all hours.
    [[nodiscard]] double lastFlow() const;
    [[nodiscard]] double opens() const;
    /// The most that its own limit, its tanks and its direct blenders allow.
    [[nodiscard]] double fastestRate() const;
    /// Null if it has none.
    [[nodiscard]] const Outlet* outlet() const;
    /// Those of the other orders at its outlet.
    [[nodiscard]] std::vector<Stay> otherStays() const;

    const Scenario& scenario;
    const Schedule& schedule;
    const Order& order;
    std::vector<Flow> flows; ///< by start

private:
    void add(const std::string& sentence);

    Phrasing phrasing_;
    std::string text_;
};

/// Follows each late flow back to what ends just as it, or the run that it waits for, can start.
void traceLateness(OrderAccount& account);

/// Names the certified tanks that hold stock of the order's grade which it cannot lift, from its opening to an hour.
void traceOffSpecStock(OrderAccount& account, double until);

/// Names what is at its limit when the order stops, or what makes more of it a loss.
void traceShortfall(OrderAccount& account);

} // namespace blendwright::plant
