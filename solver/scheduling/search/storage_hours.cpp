#include "scheduling/search/storage_hours.h"

#include "scheduling/search/task.h"

namespace blendwright::scheduling {
namespace {

constexpr double noStorageHours = 1;

} // namespace

double hoursOfStorage(const Instance& instance, int component) {
    const SupplyCurve& supply = instance.supply;
    const double supplied = supply.atKnot(supply.segmentCount())[component] - supply.atKnot(0)[component];
    return supplied > negligible ? instance.components[component].room / supplied * (supply.end() - supply.begin())
                                 : infinity;
}

double hoursOfStorage(const Instance& instance) {
    double hours = infinity;
    for (int i = 0; i < countOf(instance.components); ++i) {
        hours = std::min(hours, hoursOfStorage(instance, i));
    }
    return hours;
}

bool hasNoStorage(const Instance& instance, int component) {
    return hoursOfStorage(instance, component) < noStorageHours;
}

bool hasNoStorage(const Instance& instance) {
    return hoursOfStorage(instance) < noStorageHours;
}

} // namespace blendwright::scheduling
