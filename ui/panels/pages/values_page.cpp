#include "ui/panels/pages/values_page.h"

#include "plant/validation.h"
#include "ui/panels/solving/options_dialog.h"
#include "ui/views/fact_sheets/values_sheet.h"
#include "ui/views/plan/format.h"
#include "ui/views/plan/refresher.h"

namespace blendwright::ui {

ValuesPage::ValuesPage(Document& document, QWidget* parent) : FactSheetView(parent), document_(document) {
    setAccessibleName(tr("Marginal values"));
    connect(&document, &Document::scenarioChanged, new Refresher(this, [this] { followScenario(); }),
            &Refresher::invalidate);
}

void ValuesPage::followScenario() {
    if (scenario_ == document_.snapshot() && (isBusy() || answer_.value("complete").toBool())) {
        if (!isBusy()) {
            setSheet(valuesSheet(*scenario_, answer_)); // in the colours of the palette
        }
        return;
    }
    scenario_ = document_.snapshot();
    question_.reset();
    answer_ = {};
    if (!plant::validate(*scenario_).empty()) {
        setSheet({tr("Marginal values"), tr("Mend the problems under Inputs first.")});
        return;
    }
    setSheet({tr("Marginal values"), tr("Measuring, for up to %1 s…").arg(rounded(savedSolveOptions().timeLimit))});
    question_ = std::make_unique<jobs::QueryJob>(jobs::Query{"marginals", scenario_, {}, savedQueryLimits(), true});
    connect(question_.get(), &jobs::QueryJob::progressed, this, &ValuesPage::showProgress);
    connect(question_.get(), &jobs::QueryJob::answered, this, &ValuesPage::showAnswer);
}

void ValuesPage::showProgress(const QJsonObject& answer, int done, int trials) {
    setSheet(valuesSheet(*scenario_, answer, tr("measuring: %1 of %2 done").arg(done).arg(trials)));
}

void ValuesPage::showAnswer(const QJsonObject& answer, const QString& failure) {
    question_.release()->deleteLater(); // we are inside its signal
    answer_ = answer;
    setSheet(failure.isEmpty() ? valuesSheet(*scenario_, answer)
                               : FactSheet{tr("Marginal values"), tr("They could not be measured. %1").arg(failure)});
}

} // namespace blendwright::ui
