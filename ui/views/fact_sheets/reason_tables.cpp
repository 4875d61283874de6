#include "ui/views/fact_sheets/reason_tables.h"

#include "ui/common/text.h"

#include <QCoreApplication>

namespace blendwright::ui {
namespace {

struct ReasonText {
    Q_DECLARE_TR_FUNCTIONS(ReasonText)
};

QString headingOfReasons(plant::ReasonKind kind) {
    switch (kind) {
    case plant::ReasonKind::Edit:
        return ReasonText::tr("Edits since the last schedule that matter");
    case plant::ReasonKind::Change:
        return ReasonText::tr("Single changes, the likeliest first");
    case plant::ReasonKind::Finding:
        break;
    }
    return ReasonText::tr("As the inputs stand");
}

} // namespace

std::vector<DisplayTable> reasonTables(const plant::Result& result) {
    std::vector<DisplayTable> tables;
    plant::ReasonKind last = plant::ReasonKind::Finding; // these need no heading if they are alone
    for (const plant::Reason& reason : result.reasons) {
        DisplayTable table{.lead = qs(reason.text)};
        if (std::exchange(last, reason.kind()) != reason.kind()) {
            table.title = headingOfReasons(last);
        }
        if (reason.change) {
            table.cell = reason.change->place;
            table.inputs << qs(reason.change->place.item);
        } else {
            for (const std::string& name : reason.items) {
                table.inputs << qs(name);
            }
        }
        tables.push_back(table);
    }
    return tables;
}

} // namespace blendwright::ui
