#pragma once

#include "plant/giveaway.h"
#include "plant/tank_contents.h"

#include <memory>

namespace blendwright::ui {

/// What a certified tank holds from one fill, or from hour 0, until the next fill starts.
struct Batch {
    plant::TankContent content;
    std::size_t tank = 0;
    double until = 0;
    const plant::Grade* grade = nullptr; ///< null if the tank has none yet
    std::string heelGrade;
    std::vector<double> values; ///< by property; NaN for an empty tank
    bool estimated = false;     ///< its figures rest on an estimate of the opening stock
};

/// The batches of every tank. There are none unless tanks are certified.
class TankBatches {
public:
    /// The schedule's records must be sound. The scenario must outlive this.
    TankBatches(const plant::Scenario& scenario, const plant::Schedule& schedule);

    /// The mixes of the batches belong to it.
    [[nodiscard]] const plant::BlendModel& model() const { return *model_; }
    /// By tank; each begins with the opening stock.
    [[nodiscard]] const std::vector<std::vector<Batch>>& byTank() const { return batches_; }
    /// These take a record's place in the schedule, and give null if no certified tank is involved.
    [[nodiscard]] const Batch* filledBy(std::size_t blend) const;
    [[nodiscard]] const Batch* liftedBy(std::size_t delivery) const;

private:
    std::shared_ptr<const plant::BlendModel> model_; // a copy's mixes point into the same one
    std::vector<std::vector<Batch>> batches_;
};

/// The stretches between two hours over which a grade's specs stay the same. `grade` may be null.
std::vector<std::pair<double, double>> seasonsBetween(const plant::Grade* grade, double from, double to);

} // namespace blendwright::ui
