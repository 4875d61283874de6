#include "studies/refresh/import_changes.h"

namespace blendwright::studies {

std::vector<ImportChange> importChanges(const plant::Scenario& before, const plant::Scenario& after) {
    std::vector<ImportChange> changes;
    for (const RowChange& change : rowChanges(before, after, RowDetail::AllValues)) {
        const io::schema::Row row = change.now.value_or(change.old.value_or(io::schema::root));
        const bool isOneValue = io::schema::table(row.table).shape == io::schema::Shape::KeyedValues;
        ImportChange& listed =
            changes.emplace_back(ImportChange{change.words, !isOneValue && !(change.old && change.now)});
        if (isOneValue && change.column) {
            listed.place.resize(listed.place.rfind(" › ")); // the key has named the cell
        }
    }
    return changes;
}

} // namespace blendwright::studies
