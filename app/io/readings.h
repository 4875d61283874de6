#pragma once

#include "io/import.h"

// Finds the morning's gauges and analyses in a report that was made for people: any order, with titles, other columns
// and other tanks. Components and product tanks may stand in one list.
namespace blendwright::io {

struct FoundReading {
    std::size_t stock = 0;       ///< a place among the components, which the product tanks follow
    std::string property;        ///< empty for a gauge
    std::string text;            ///< as the source has it
    std::optional<double> value; ///< in the scenario's unit; absent if the text is no figure
};

struct FoundReadings {
    std::vector<FoundReading> readings;
    std::vector<std::string> notes; ///< what was chosen, and what was left out
};

/// Each row names a tank and has its level. Of several columns of figures, the headings decide.
/// `decimalMark` serves where the figures do not settle it. Throws InputError.
FoundReadings findGauges(const ImportSource& source, const plant::Scenario& scenario, char decimalMark);

/// The samples may run down and the properties across, or the other way round, or each row may hold one result.
FoundReadings findAnalyses(const ImportSource& source, const plant::Scenario& scenario, char decimalMark);

} // namespace blendwright::io
