#pragma once

#include "plant/round_figures.h"
#include "scheduling/common/options.h"
#include "scheduling/recipes/recipe_book.h"

#include <set>

namespace blendwright::scheduling::tidying {

/// Every number of a schedule, in the solver's units: each record's times, quantity and shares, and then the trades.
using Figures = std::vector<double>;

/// The plant, and the hours in which the schedule is not to be touched.
struct Setting {
    Setting(const plant::Scenario& source, const Options& options);

    const plant::Scenario& scenario;
    double frozenUntil;
    double firmUntil;
    std::set<std::pair<double, double>> hoursOfStart; ///< of each of its records
    Instance instance;
    RecipeBook book;
    plant::ClockMarks marks;
    std::vector<PerComponent> leastShares; ///< by grade
    std::vector<PerComponent> mostShares;
};

/// A run or a lift.
struct Record {
    std::size_t source = 0; ///< its place among the schedule's blends or deliveries
    int grade = 0;
    int blender = none;
    int tank = none;
    int order = none;
    bool pinned = false;
    bool firm = false;
    bool known = false; ///< it is firm, or has the hours that it had in the start
    bool carriesOn = false;
    int certifiedIn = 0; ///< of a fill of a certified tank: the season whose specs it meets with the margins to spare
    int first = 0;       ///< of its figures

    [[nodiscard]] bool isRun() const { return blender != none; }
    [[nodiscard]] bool isFill() const { return isRun() && order == none; }

    // Places among the figures.
    [[nodiscard]] int start() const { return first; }
    [[nodiscard]] int end() const { return first + 1; }
    [[nodiscard]] int quantity() const { return first + 2; }
    [[nodiscard]] int share(int component) const { return first + 3 + component; }
};

/// What tidying never changes of a valid schedule: which records there are, and the turns that they take.
class Outline {
public:
    using Turns = std::vector<const Record*>;

    /// The schedule must outlive this.
    Outline(Setting& setting, const plant::Schedule& schedule);
    Outline(const Outline&) = delete;
    Outline& operator=(const Outline&) = delete;

    [[nodiscard]] Setting& setting() const { return setting_; }
    [[nodiscard]] const Instance& instance() const { return setting_.instance; }
    [[nodiscard]] int componentCount() const { return countOf(instance().components); }
    /// Those of the schedule as it came.
    [[nodiscard]] const Figures& figures() const { return figures_; }
    /// The place among the figures of what a trade moves beyond its least.
    [[nodiscard]] int trade(int place) const { return firstTrade_ + place; }

    /// By start.
    [[nodiscard]] const std::vector<Record>& records() const { return records_; }
    [[nodiscard]] const Turns& runs() const { return runs_; }
    [[nodiscard]] const Turns& ofBlender(int blender) const { return ofBlenders_[blender]; }
    [[nodiscard]] const Turns& ofTank(int tank) const { return ofTanks_[tank]; }
    [[nodiscard]] const Turns& ofOrder(int order) const { return ofOrders_[order]; }
    /// The orders that stay at an outlet, in turn.
    [[nodiscard]] const std::vector<int>& staysAt(int outlet) const { return stays_[outlet]; }
    /// Whether what a tank holds at the horizon is on spec, and so counts as closing stock.
    [[nodiscard]] bool closesOnSpec(int tank) const { return closesOnSpec_[tank] != 0; }

    /// The schedule with these figures. What has not changed is copied, digit for digit.
    [[nodiscard]] plant::Schedule scheduleAt(const Figures& figures) const;

private:
    void addRecords();
    void listTurns();
    void readCertificates();
    void rewrite(plant::Blend& blend, const Record& run, const Figures& figures) const;

    Setting& setting_;
    const plant::Schedule& schedule_;
    Figures figures_;
    int firstTrade_ = 0;
    std::vector<Record> records_;
    Turns runs_;
    std::vector<Turns> ofBlenders_, ofTanks_, ofOrders_;
    std::vector<std::vector<int>> stays_;
    std::vector<char> closesOnSpec_;
};

} // namespace blendwright::scheduling::tidying
