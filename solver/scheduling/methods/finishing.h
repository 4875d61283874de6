#pragma once

#include "backend/limit.h"
#include "scheduling/common/options.h"

namespace blendwright::scheduling {

/// The last step of every solve: it simplifies the recipes where that is free, and tidies the schedule if asked to.
class Finisher {
public:
    /// The solve's clock starts here.
    Finisher(const plant::Scenario& scenario, const Options& options, const Observer& observer);
    Finisher(const Finisher&) = delete;
    Finisher& operator=(const Finisher&) = delete;

    /// For the method, which has less time than the whole solve.
    [[nodiscard]] const Options& methodOptions() const { return methodOptions_; }
    [[nodiscard]] const Observer& methodObserver() const { return methodObserver_; }

    /// The method's result, with a status and a gap that are true of the final schedule.
    [[nodiscard]] plant::Result finish(plant::Result result) const;

private:
    [[nodiscard]] bool isStopped() const { return observer_.stop != nullptr && *observer_.stop; }
    [[nodiscard]] double costOf(const plant::Schedule& schedule) const;
    void simplify(plant::Result& result, double startCost) const;
    void tidy(plant::Result& result, const plant::Schedule& start, double startCost) const;
    void restate(plant::Result& result, plant::Schedule schedule) const;

    const plant::Scenario& scenario_;
    const Options& options_;
    const Observer& observer_;
    double started_;
    backend::Limit limit_;
    Options methodOptions_;
    Observer methodObserver_;
    /// The last bound that holds beyond the slots of model P.
    std::optional<double> wideBound_;
    plant::BoundScope wideScope_ = plant::BoundScope::AllSchedules;
};

} // namespace blendwright::scheduling
