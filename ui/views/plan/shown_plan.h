#pragma once

#include "plant/inventory.h"
#include "plant/verifier.h"
#include "store/project.h"
#include "ui/common/theme.h"
#include "ui/views/plan/format.h"
#include "ui/views/plan/item.h"
#include "ui/views/plan/tank_batches.h"

#include <future>

namespace blendwright::ui {

/// A delivery or a direct run, as its order sees it.
struct OrderFlow {
    Item record;
    Item source; ///< the tank or the blender
    double start = 0;
    double end = 0;
    double quantity = 0;
};

/// A stretch in which a certified tank holds stock that may not be delivered.
struct OffSpecSpell {
    double from = 0;
    double to = 0;
    QString reason; ///< "off spec, with RON 90, below its min of 91"
};

/// A solve with all that the views work out from it. It never changes, and its schedule has been verified anew.
struct ShownPlan {
    /// The solve's inputs must have passed `validate`.
    explicit ShownPlan(store::SolvePtr shown);

    store::SolvePtr solve;
    const plant::Scenario& scenario;
    const plant::Result& result;
    const plant::Schedule& schedule;
    Units units;
    bool hasSchedule;
    plant::Verdict verdict;
    std::set<Item> broken; ///< the records that the verdict blames
    std::vector<plant::Profile> componentLevels;
    std::vector<plant::Profile> tankLevels;
    std::vector<std::vector<plant::GradeSpan>> tankGrades;
    std::vector<plant::OrderOutcome> outcomes;
    std::vector<std::vector<plant::Hold>> holds; ///< for each tank
    std::vector<std::vector<plant::Stay>> stays; ///< for each outlet
    std::vector<std::string> runNames;           ///< for each blend
    std::vector<std::size_t> runOrder;           ///< places of the blends, by start
    std::vector<std::size_t> deliveryOrder;      ///< the same for deliveries
    TankBatches batches;                         ///< only the opening stocks, if the records make no sense
    /// The schedule with its recipes as they are printed. It is worked out when it is first asked for.
    std::shared_future<plant::Schedule> printed;

    [[nodiscard]] QColor colourOfGrade(const std::string& grade) const;
    [[nodiscard]] std::string gradeOf(const plant::Delivery& delivery) const;
    [[nodiscard]] QString nameOf(const Item& item) const;
    /// Of the things called this, the first among grades, components, orders, tanks, blenders, outlets and trades.
    [[nodiscard]] Item find(const std::string& name) const;
    [[nodiscard]] std::size_t count(Item::Kind kind) const;
    /// When a record or a trade runs, or an order is open or being lifted.
    [[nodiscard]] std::optional<std::pair<double, double>> hoursOf(const Item& item) const;

    [[nodiscard]] bool isLate(std::size_t order) const;
    /// Whether the schedule gives it less than its quantity.
    [[nodiscard]] bool isShort(std::size_t order) const;
    /// Whether it opens only after the horizon, and is left alone.
    [[nodiscard]] bool waits(std::size_t order) const;
    /// By start.
    [[nodiscard]] std::vector<OrderFlow> flowsOf(std::size_t order) const;
    [[nodiscard]] Item outletOf(std::size_t order) const;
    /// A run's tank, or the order of a direct run.
    [[nodiscard]] Item destinationOf(const plant::Blend& blend) const;
    /// What is bought of a component, less what is sold.
    [[nodiscard]] double netBought(const plant::Component& component) const;
    [[nodiscard]] double blended() const;
    [[nodiscard]] double used(const plant::Component& component) const;
    [[nodiscard]] double componentCost(const plant::Blend& blend) const;
    /// The run that last filled a delivery's tank before it; none for opening stock.
    [[nodiscard]] Item sourceOf(const plant::Delivery& delivery) const;
    /// The deliveries whose source is this run.
    [[nodiscard]] std::vector<std::size_t> liftsOf(std::size_t blend) const;
    /// A heel that is too low to be lifted has none.
    [[nodiscard]] std::vector<OffSpecSpell> offSpecSpells(const Batch& batch) const;
    [[nodiscard]] Selection select(const Item& item) const;
};

using ShownPlanPtr = std::shared_ptr<const ShownPlan>;

/// Null if the solve's inputs are not a whole scenario.
ShownPlanPtr planOf(store::SolvePtr solve);
/// A scenario that has not been solved: its orders and outages can be shown already.
ShownPlanPtr planOf(store::Snapshot scenario);

} // namespace blendwright::ui
