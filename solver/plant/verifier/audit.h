#pragma once

#include "plant/blending.h"
#include "plant/inventory.h"
#include "plant/lookup.h"
#include "plant/tolerance.h"
#include "plant/verifier.h"
#include "plant/wording.h"

namespace blendwright::plant {

/// One pass of the verifier over one schedule.
class Audit {
public:
    Audit(const Scenario& scenario, const Schedule& schedule) : scenario_(scenario), schedule_(schedule) {}
    Verdict run();

private:
    using Places = std::vector<std::size_t>;
    /// The records that use one blender, tank, order or outlet, by start.
    struct Work {
        Places blends;
        Places deliveries;
    };

    // audit.cpp
    void checkRecords();
    [[nodiscard]] std::string faultOfDestination(const Blend& blend) const;
    [[nodiscard]] std::string faultOfTimes(double start, double end) const;
    void checkOutages(ScheduleRule rule, const std::string& unit, const std::vector<Outage>& outages, const Work& work);
    void blameBlend(ScheduleRule rule, std::size_t place, const std::string& fault, const std::string& item = {});
    void blameDelivery(ScheduleRule rule, std::size_t place, const std::string& fault);
    void report(Violation violation) { verdict_.violations.push_back(std::move(violation)); }
    [[nodiscard]] std::string when(double hour) const;

    // runs.cpp
    void checkRecipe(std::size_t place, const BlendModel& model);
    void checkDraws(std::size_t place, const std::vector<double>& recipe);
    void checkRoute(std::size_t place, const Blender& blender);
    void checkBlender(const Blender& blender, const Work& work);
    void checkRunSize(std::size_t place, const Blender& blender, const GradeTerms& terms);

    // certificates.cpp
    void checkRunSpecs(std::size_t place, const BlendModel& model);
    /// Returns whether the tank is on spec at the horizon.
    bool checkCertificates(std::size_t tank, const BlendModel& model);
    void checkDeliverySpecs(std::size_t place, std::span<const double> values);

    // stocks.cpp
    void checkComponent(const Component& component);
    void checkTank(const Tank& tank, const Work& work, bool closesOnSpec);
    void checkFillsAlone(const Work& work);
    void checkContents(const Tank& tank, const Work& work, bool closesOnSpec);
    void checkHolds(const Tank& tank, const Work& work);
    void checkClosingStocks();

    // orders.cpp
    void checkOrder(const Order& order, const OrderOutcome& outcome);
    void checkLiftRate(const std::string& name, double limit, const Work& flows);
    void checkOutlet(const Outlet& outlet, const std::vector<OrderOutcome>& outcomes);
    void checkTrade(const Trade& trade);

    const Scenario& scenario_;
    const Schedule& schedule_;
    NameIndex orders_{scenario_.orders};
    std::vector<double> closingStock_ = std::vector<double>(scenario_.grades.size());
    Verdict verdict_;
};

/// Whether two stretches of time share more than the allowance.
inline bool overlaps(double startA, double endA, double startB, double endB) {
    return std::min(endA, endB) - std::max(startA, startB) > hoursAllowance;
}

} // namespace blendwright::plant
