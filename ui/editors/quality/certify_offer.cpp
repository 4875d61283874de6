#include "ui/editors/quality/certify_offer.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/editors/quality/estimates.h"
#include "ui/editors/sheets/cell_text.h"
#include "ui/editors/sheets/pending_edit.h"

#include <QPushButton>

namespace blendwright::ui::editors {

CertifyOffer::CertifyOffer(Document& document, QWidget* parent)
    : QWidget(parent), document_(document), text_(plainLabel()), button_(new QPushButton) {
    text_->setObjectName("offer");
    text_->setWordWrap(true);
    setTone(text_, Tone::Warning);
    button_->setObjectName("takeOffer");
    QHBoxLayout* row = rowLayout(this, 0, 10);
    row->setContentsMargins(8, 0, 8, 6);
    row->addWidget(button_);
    row->addWidget(text_, 1);
    connect(button_, &QPushButton::clicked, this, &CertifyOffer::take);
    connect(&document, &Document::scenarioChanged, this, &CertifyOffer::review);
    review();
}

void CertifyOffer::review() {
    const plant::Scenario& scenario = document_.scenario();
    QString offer;
    if (scenario.certifiesTanks()) {
        QStringList names;
        for (const std::size_t place : tanksLackingAnalysis(scenario)) {
            names << qs(scenario.tanks[place].name);
        }
        if (!names.isEmpty()) {
            offer = tr("The stock in %1 needs a full analysis. Enter it in Tank quality, or begin with an on-spec "
                       "estimate.")
                        .arg(someOf(names));
        }
        button_->setText(tr("Estimate"));
    } else if (!schema::rows(scenario, schema::TableId::SpecSteps).empty()) {
        offer = tr("Spec steps need certified tanks, so that old stock is held to the new limits.");
        button_->setText(tr("Certify tanks"));
    }
    text_->setText(offer);
    setHidden(offer.isEmpty());
}

void CertifyOffer::take() {
    emit aboutToEdit();
    if (!document_.scenario().certifiesTanks()) {
        document_.edit(tr("Certify tanks"),
                       [](plant::Scenario& scenario) { scenario.certify = plant::Certify::Tanks; });
        return;
    }
    try {
        std::vector<std::size_t> tanks;
        document_.edit(tr("Estimate tank quality"),
                       [&](plant::Scenario& scenario) { tanks = certifyWithEstimates(scenario); });
        emit estimated(tanks.empty() ? QString() : describeEstimates(document_.scenario(), tanks));
    } catch (const Refusal& refusal) {
        emit refused(refusal.reason);
    }
}

} // namespace blendwright::ui::editors
