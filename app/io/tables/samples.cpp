#include "io/tables/samples.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace blendwright::io::tables {
namespace {

using schema::TableId;

/// Absent if its time could not be read. One with no time is of hour 0.
std::optional<double> hourOfRecord(const Record& record) {
    const Datum* key = record.key();
    if (key != nullptr && !key->value) {
        return std::nullopt;
    }
    const double* hour = key != nullptr ? std::get_if<double>(&*key->value) : nullptr;
    return hour != nullptr ? *hour : 0;
}

void joinInto(Record& whole, const Record& part) {
    std::ranges::copy_if(part.data, std::back_inserter(whole.data),
                         [&](const Datum& datum) { return &datum != part.key(); });
}

/// Puts together the records that have the same `groupOf`; those with none stay as they are.
template <class Group, class Join>
void gather(std::vector<Record>& records, Group groupOf, Join join) {
    std::vector<std::vector<Record>> groups;
    std::map<std::pair<std::string, double>, std::size_t> places;
    for (Record& record : records) {
        const auto hour = hourOfRecord(record);
        const std::optional<double> group = hour && record.owner ? groupOf(record, *hour) : std::nullopt;
        const std::size_t place =
            group ? places.try_emplace({*record.owner, *group}, groups.size()).first->second : groups.size();
        groups.resize(std::max(groups.size(), place + 1));
        groups[place].push_back(std::move(record));
    }
    records.clear();
    for (std::vector<Record>& group : groups) {
        records.push_back(join(group));
    }
}

Record joinAll(std::vector<Record>& group) {
    for (std::size_t i = 1; i < group.size(); ++i) {
        joinInto(group.front(), group[i]);
    }
    return std::move(group.front());
}

/// Two results of one moment are both kept, and so are refused later if they differ.
Record joinLatest(std::vector<Record>& group) {
    std::ranges::stable_sort(group, std::greater(), hourOfRecord);
    std::map<const Field*, std::optional<double>> latest;
    for (Record& record : group) {
        const auto hour = hourOfRecord(record);
        std::erase_if(record.data, [&](const Datum& datum) {
            if (datum.field->isKey() || datum.field->role == Field::Role::Sampled) {
                return false;
            }
            return datum.blank ? &record != group.data() : latest.try_emplace(datum.field, hour).first->second != hour;
        });
    }
    return joinAll(group);
}

/// The owners whose early rows must become the step of hour 0. Supply may begin before the start, but in an update an
/// old step would then hide the new rate.
std::set<std::string> ownersWithEarlySteps(const std::vector<Record>& records, TableId table,
                                           const plant::Scenario& scenario) {
    std::map<std::string, std::set<double>> hours;
    for (const Record& record : records) {
        if (const auto hour = hourOfRecord(record); hour && record.owner && *hour <= 0) {
            hours[*record.owner].insert(*hour);
        }
    }
    std::set<std::string> owners;
    for (const auto& [owner, early] : hours) {
        const plant::Component* component = plant::findNamed(scenario.components, owner);
        const double last = *early.rbegin();
        const bool hidden =
            component != nullptr && std::ranges::any_of(component->supply, [&](const plant::SupplyStep& step) {
                return step.from > last && step.from <= 0;
            });
        if (table == TableId::Quality ? *early.begin() < 0 : hidden) {
            owners.insert(owner);
        }
    }
    return owners;
}

} // namespace

void gatherSteps(std::vector<Record>& records, const schema::Table& table, const TableLayout& layout,
                 const plant::Scenario& scenario, ImportMode mode, Findings& findings) {
    const bool lengthy = layout.header.columnWith(Field::Role::Entry) || layout.header.columnWith(Field::Role::Side);
    if (lengthy && !isMatrix(table)) {
        gather(
            records, [](const Record&, double hour) { return std::optional(hour); }, joinAll);
    }
    if (layout.header.columnWith(Field::Role::Sampled)) {
        gather(
            records, [](const Record&, double) { return std::optional(0.0); }, joinLatest);
        findings.notes.push_back(layout.sheet.source + ": each tank's latest result of each property was taken");
        for (Record& record : records) {
            std::erase_if(record.data, [](const Datum& datum) { return datum.field->role == Field::Role::Sampled; });
        }
    }
    if (table.id != TableId::Quality && (table.id != TableId::Supply || mode != ImportMode::Update)) {
        return;
    }
    const std::set<std::string> owners = ownersWithEarlySteps(records, table.id, scenario);
    const auto isEarly = [&](const Record& record, double hour) { return hour <= 0 && owners.contains(*record.owner); };
    gather(
        records,
        [&](const Record& record, double hour) { return isEarly(record, hour) ? std::optional(0.0) : std::nullopt; },
        joinLatest);
    for (Record& record : records) {
        const auto hour = hourOfRecord(record);
        for (Datum& datum : record.data) {
            if (hour && record.owner && isEarly(record, *hour) && datum.field->isKey()) {
                datum.value = 0.0;
            }
        }
    }
    if (!owners.empty()) {
        findings.notes.push_back(fmt::format("{}: of the {} from before the start, the latest hold from hour 0",
                                             layout.sheet.source, table.id == TableId::Quality ? "results" : "rates"));
    }
}

void dropDerivedResults(std::vector<Record>& records, const plant::Scenario& scenario, const std::string& source,
                        Findings& findings) {
    for (Record& record : records) {
        std::erase_if(record.data, [&](const Datum& datum) {
            const plant::Property* property =
                datum.field->isResult() ? plant::findNamed(scenario.properties, datum.field->entry) : nullptr;
            const bool derived = property != nullptr && property->isDerived();
            if (derived && !datum.blank) {
                findings.noteOnce(fmt::format("{}: {} is left out, as it is worked out from other properties", source,
                                              property->name));
            }
            return derived;
        });
    }
}

bool carryQualitiesForward(plant::Scenario& scenario, std::vector<schema::Row> steps) {
    const auto stepAt = [&](const schema::Row& row) -> plant::QualityStep& {
        return scenario.components[row.owner().index()].quality[row.index()];
    };
    std::erase_if(steps, [&](const schema::Row& row) { return !(stepAt(row).from > 0); });
    std::ranges::sort(steps, {}, [&](const schema::Row& row) { return stepAt(row).from; });
    bool carried = false;
    for (const schema::Row& row : steps) {
        plant::QualityStep& step = stepAt(row);
        const plant::QualityStep* before = nullptr;
        for (const plant::QualityStep& other : scenario.components[row.owner().index()].quality) {
            before = other.from < step.from && (before == nullptr || other.from > before->from) ? &other : before;
        }
        for (std::size_t i = 0; before != nullptr && !step.values.empty() && i < before->values.size(); ++i) {
            if (plant::findNamed(step.values, before->values[i].name) == nullptr) {
                step.values.push_back(before->values[i]);
                carried = true;
            }
        }
    }
    return carried;
}

} // namespace blendwright::io::tables
