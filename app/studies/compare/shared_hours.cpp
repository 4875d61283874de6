#include "studies/compare/shared_hours.h"

#include "plant/calendar.h"
#include "plant/lookup.h"
#include "plant/roll_forward.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace blendwright::studies {
namespace {

template <class Vessel>
bool openAlike(const std::vector<Vessel>& vessels, const std::vector<Vessel>& others) {
    return std::ranges::all_of(vessels, [&](const Vessel& vessel) {
        const Vessel* other = plant::findNamed(others, vessel.name);
        return other == nullptr || other->initial == vessel.initial;
    });
}

double shiftOfDueTimes(const plant::Scenario& base, const plant::Scenario& other) {
    const plant::NameIndex orders(other.orders);
    std::map<double, std::size_t> votes;
    std::size_t shared = 0;
    for (const plant::Order& order : base.orders) {
        if (const auto place = orders.find(order.name)) {
            ++votes[std::round((order.due - other.orders[*place].due) / sameMomentHours)];
            ++shared;
        }
    }
    const auto most = std::ranges::find_if(votes, [shared](const auto& vote) { return 2 * vote.second > shared; });
    return most != votes.end() ? most->first / 3600 : 0;
}

template <class Record>
std::vector<std::size_t> cutRecords(const std::vector<Record>& whole, double from, double to,
                                    std::vector<Record>& parts) {
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < whole.size(); ++place) {
        Record record = whole[place];
        const double start = std::max(record.start, from);
        const double end = std::min(record.end, to);
        const bool isCut = start != record.start || end != record.end;
        if (isCut && end - start < plant::shortestRecord) {
            continue;
        }
        plant::scaleRecord(record, isCut ? (end - start) / (record.end - record.start) : 1);
        record.start = start - from;
        record.end = end - from;
        parts.push_back(std::move(record));
        places.push_back(place);
    }
    return places;
}

} // namespace

double startWithin(const plant::Scenario& base, const plant::Scenario& other) {
    const auto calendar = plant::Calendar::of(base);
    if (const auto start = plant::parseIso(other.start.value_or("")); calendar && start) {
        return calendar->hourOf(*start);
    }
    const bool sameStocks = openAlike(base.components, other.components) && openAlike(base.tanks, other.tanks);
    return sameStocks ? 0 : shiftOfDueTimes(base, other);
}

SchedulePart::SchedulePart(const plant::Schedule& whole, double from, double to)
    : runPlaces(cutRecords(whole.blends, from, to, records.blends)),
      deliveryPlaces(cutRecords(whole.deliveries, from, to, records.deliveries)) {}

} // namespace blendwright::studies
