#pragma once

#include "scheduling/slot_model/algebra.h"
#include "scheduling/slot_model/slot_layout.h"
#include "scheduling/slot_model/strengthening.h"

#include <map>

namespace blendwright::scheduling::slot_model {

/// Model P of Castillo Castillo, Castro and Mahalec (2017), section 3, with the rest of a schedule's rules but for
/// direct runs: each of its solutions is a valid schedule. It is in the instance's units. docs/model-p.md has the
/// equations.
class ModelP {
public:
    /// The scenario and the instance must outlive it. With `slots` 0 the count is automatic.
    ModelP(const plant::Scenario& scenario, const Instance& instance, Held held, int slots,
           const Strengthening& strengthening);
    ModelP(const ModelP&) = delete;
    ModelP& operator=(const ModelP&) = delete;

    [[nodiscard]] const minlp::Model& model() const { return formulation_.model; }
    [[nodiscard]] const SlotLayout& layout() const { return layout_; }
    [[nodiscard]] int slotsAsked() const { return slots_; }
    /// The point that stands for the held schedule. It is feasible if P can express that schedule.
    [[nodiscard]] const std::vector<double>& heldPoint() const { return formulation_.heldPoint; }
    [[nodiscard]] plant::Schedule scheduleAt(std::span<const double> point) const;

private:
    /// The variables of a blender slot.
    struct Run {
        BlenderSlot slot;
        int round = 0;
        Sum start;
        Sum end;
        Sum active;
        Sum carriesOn; ///< the run that its blender has in progress at hour 0
        Sums feeds;    ///< by tank
        Sums makes;    ///< by grade
        Sums volumes;  ///< by grade
        Sums draws;    ///< by component
        Sums pumps;    ///< by component: 1 if it may be drawn
    };
    /// What comes into a tank in a round, by grade.
    struct Fill {
        Sums happens;
        Sums volumes;
    };
    /// The variables of a lift slot.
    struct Lift {
        Sum active;
        Sum quantity;
        Sum start;
        Sum end;
    };
    /// A tank between two rounds.
    struct TankSlot {
        Sums stores; ///< by grade
        Sums levels;
        Sum free;    ///< when its work so far is over
        Sum deficit; ///< how far it still is below its min
    };
    /// An order's time at its outlet. One that gets nothing arrives after all hours and is clear before them.
    struct Stay {
        int order = 0; ///< its place in the scenario
        Sum arrives;
        Sum clear; ///< when the next may arrive
    };

    // blenders.cpp
    void addRun(int round, const BlenderSlot& slot);
    void addPinnedRun(Run& run);
    void addCarryingOn(Run& run);
    void addRoutes(Run& run);
    void addRunLimits(const Run& run);
    void addSetupsAndGaps(int blender);

    // recipes.cpp
    void addRecipe(Run& run, const std::vector<RecipeCut>& cuts);
    Sums addGradeDraws(const Run& run, int grade, const std::vector<RecipeCut>& cuts);
    void addPumpMinimum(Run& run, int component, double mostQuantity);
    void addOctaneSpecs(const Run& run, int period, double mostQuantity);
    const RecipeSpace& space(int grade, int period);
    [[nodiscard]] std::pair<int, int> qualityPeriodsOf(const Run& run) const;

    // components.cpp
    void addInstants();
    void addTrades();
    [[nodiscard]] Sum tradedBy(int component, int j) const;
    void addComponentStocks();

    // tanks.cpp
    void addTanks();
    void addFill(int tank, int round, TankSlot& state);
    void makeUpDeficit(int tank, int round, TankSlot& state);
    void addGradeChange(int tank, int round, TankSlot& state);
    void avoidOutages(const std::string& name, const Availability& availability, const Sum& active, const Sum& start,
                      const Sum& end);

    // deliveries.cpp
    void addLifts(int tank, int round, const std::vector<int>& places, TankSlot& state);
    void addLift(int place, const Sum& tankFree);
    void addOrder(int order, const std::vector<int>& places);
    [[nodiscard]] std::string liftLabel(std::string_view stem, int place) const;

    // outlets.cpp
    void addOutlet(int outlet, const std::vector<std::vector<int>>& liftsByOrder);
    Stay addStay(int order, const std::vector<int>& places);

    // model_p.cpp
    void addStrengthening(const Strengthening& least);
    [[nodiscard]] plant::Blend blendAt(const Run& run, std::span<const double> point) const;

    // symmetry.cpp
    void orderEmptySlots();
    void orderIdenticalTanks();
    void orderIdenticalBlenders();

    [[nodiscard]] static std::string runLabel(std::string_view stem, const Run& run);

    /// Runs and deliveries move at least this, so that rounding cannot make one of nothing.
    static constexpr double leastQuantity = 1e-3;

    const plant::Scenario& scenario_;
    const Instance& instance_;
    Held held_;
    int slots_;
    SlotLayout layout_;
    Formulation formulation_;
    std::map<std::pair<int, int>, RecipeSpace> spaces_;
    Sums hours_;                           ///< by instant
    std::vector<Run> runs_;                ///< by round
    std::vector<std::vector<Fill>> fills_; ///< by tank and round
    std::vector<Lift> lifts_;              ///< as in the layout
    Sums traded_;                          ///< by trade, beyond its least quantity
    Sum changeovers_;
    Sum blendCost_;
    Sum runCost_;
    Sum changeoverCost_;
    Sum deliveryCost_;
    Sum demurrage_;
    Sum shortfall_;
    Sum tradeCost_;
};

} // namespace blendwright::scheduling::slot_model
