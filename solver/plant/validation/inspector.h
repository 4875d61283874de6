#pragma once

#include "plant/lookup.h"
#include "plant/validation.h"
#include "plant/wording.h"

#include <set>

namespace blendwright::plant {

enum class Sign { Any, NotNegative, Positive, Fraction };

/// Collects the problems of a scenario, with the checks that many fields share.
class Inspector {
public:
    void report(Place place, std::string cause);
    /// `kind` is the word for those that were too many to keep.
    std::vector<Problem> take(std::string_view kind = "problems");

    /// Whether the number is there and sound. Checks that compare it with others go ahead only then.
    bool number(const Place& place, double value, Sign sign);
    /// An optional number that is left out is sound.
    bool number(const Place& place, const std::optional<double>& value, Sign sign);
    void limits(const Place& place, const Limits& given, Sign sign);
    /// The min, max and initial level of a tank of either kind.
    bool levels(const Place& row, double initial, const std::optional<double>& min, double max);
    void outages(const Place& row, const std::vector<Outage>& given);

    /// Whether a name refers to one of the rows, each of which is a `kind`.
    template <class Row>
    bool reference(const Place& place, const std::string& name, const std::vector<Row>& rows, std::string_view kind) {
        if (findNamed(rows, name) != nullptr) {
            return true;
        }
        // Each suggestion searches a whole table.
        reportUnknown(place, name, found_ < 200 ? namesOf(rows) : std::vector<std::string>(), kind);
        return false;
    }

    template <class Row>
    void references(const Place& place, const std::vector<std::string>& names, const std::vector<Row>& rows,
                    std::string_view kind) {
        for (const std::string& name : names) {
            reference(place, name, rows, kind);
        }
        distinct(place, names);
    }

    void distinct(const Place& place, const std::vector<std::string>& names);

private:
    void reportUnknown(const Place& place, const std::string& name, const std::vector<std::string>& known,
                       std::string_view kind);

    std::vector<Problem> problems_;
    std::size_t found_ = 0; ///< only the first thousand are kept
};

/// Whether an analysis must give every property that is measured. One that nothing reads need not.
enum class Analysis { Whole, Partial };

/// A component's quality step, a tank's analysis or one of its parts.
void inspectAnalysis(Inspector& inspector, const Scenario& scenario, const Place& place,
                     const std::vector<Named<double>>& values, Analysis needed);
void inspectOpeningQuality(Inspector& inspector, const Scenario& scenario, const Place& row, const Tank& tank);
/// What the rules linear, boiling and evaporated need of one property, and then of all together.
void inspectFormula(Inspector& inspector, const Scenario& scenario, const Place& row, const Property& property);
void inspectFormulas(Inspector& inspector, const Scenario& scenario);

void inspectSettings(Inspector& inspector, const Scenario& scenario);
void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Property& property);
void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Component& component);
void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Grade& grade);
void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Blender& blender);
void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Tank& tank);
void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Order& order);
void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Outlet& outlet);
void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Trade& trade);

} // namespace blendwright::plant
