#include "ui/panels/pages/compare_page.h"

#include "plant/validation.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/views/fact_sheets/comparison_sheet.h"
#include "ui/views/plan/refresher.h"
#include "ui/views/tables/fact_sheet_view.h"

#include <QCheckBox>
#include <QListWidget>

namespace blendwright::ui {

ComparePage::ComparePage(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), list_(new QListWidget),
      ghost_(new QCheckBox(tr("Draw the other behind the Gantts"))), sheet_(new FactSheetView) {
    list_->setAccessibleName(tr("Solves to compare"));
    list_->setFixedWidth(std::max(230, ghost_->sizeHint().width()));
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setSpacing(1);
    auto* side = columnLayout(nullptr, 8, 6);
    side->addWidget(headingLabel(tr("Solves to compare")));
    side->addWidget(list_, 1);
    side->addWidget(ghost_);
    auto* layout = rowLayout(this);
    layout->addLayout(side);
    layout->addWidget(sheet_, 1);

    auto* refresher = new Refresher(this, [this] { refresh(); });
    connect(&session.document(), &Document::projectChanged, refresher, &Refresher::invalidate);
    connect(&session.document(), &Document::solveChanged, this, &ComparePage::chooseGhost);
    connect(&session.document(), &Document::wasReset, this, [this] {
        chosenByUser_ = false;
        ghost_->setChecked(false);
    });
    connect(ghost_, &QCheckBox::toggled, this, &ComparePage::chooseGhost);
    connect(list_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* row) {
        QMetaObject::invokeMethod(
            this,
            [this, id = row->data(Qt::UserRole).toLongLong(), ticked = row->checkState() == Qt::Checked] {
                tick(id, ticked);
            },
            Qt::QueuedConnection); // the rows are about to be made anew
    });
}

std::vector<store::Id> ComparePage::usualChoice() const {
    const store::Project& project = session_.document().project();
    const store::Entry& entry = project.currentEntry();
    const store::SolvePtr current = entry.solve();
    if (!current) {
        return {};
    }
    const store::Entry* above = entry.parent ? project.find(*entry.parent) : nullptr;
    if (above != nullptr && above->solve()) {
        return {above->solve()->id, current->id};
    }
    const auto place = std::ranges::find(entry.solves, current);
    return place == entry.solves.begin() ? std::vector{current->id} : std::vector{(*(place - 1))->id, current->id};
}

void ComparePage::tick(store::Id solve, bool ticked) {
    chosenByUser_ = true;
    std::erase(chosen_, solve);
    if (ticked) {
        chosen_.push_back(solve);
    }
    refresh();
    chooseGhost();
}

void ComparePage::chooseGhost() {
    std::vector<store::Id> others = chosenByUser_ ? chosen_ : usualChoice();
    if (const store::SolvePtr current = session_.document().solve()) {
        std::erase(others, current->id);
    }
    session_.setBaseline(ghost_->isChecked() && !others.empty() ? std::optional(others.front()) : std::nullopt);
}

void ComparePage::refresh() {
    const store::Project& project = session_.document().project();
    if (!chosenByUser_) {
        chosen_ = usualChoice();
    }
    std::erase_if(chosen_, [&](store::Id id) {
        const store::SolvePtr solve = project.findSolve(id);
        return !solve || !plant::validate(*solve->inputs).empty();
    });
    fillList();
    std::vector<store::SolvePtr> solves;
    for (const store::Id id : chosen_) {
        solves.push_back(project.findSolve(id));
    }
    ghost_->setEnabled(solves.size() > 1 || ghost_->isChecked());
    sheet_->setSheet(
        solves.size() > 1
            ? comparisonSheet(solves)
            : FactSheet{tr("Compare"), tr("Tick two or more solves. To make another, use Try it, or branch the "
                                          "scenario, change it and solve.")});
}

void ComparePage::fillList() {
    const QSignalBlocker quiet(list_);
    const int current = list_->currentRow();
    list_->clear();
    for (const store::Entry& entry : session_.document().project().entries) {
        if (!entry.solves.empty()) {
            auto* heading = new QListWidgetItem(qs(entry.scenario->name), list_);
            heading->setFlags(Qt::ItemIsEnabled);
            heading->setFont(scaledFont(font(), 1, QFont::DemiBold));
            heading->setToolTip(plainTip(heading->text()));
        }
        for (const store::SolvePtr& solve : entry.solves) {
            const auto place = static_cast<std::size_t>(std::ranges::find(chosen_, solve->id) - chosen_.begin());
            const bool ticked = place < chosen_.size();
            auto* row = new QListWidgetItem(
                ticked ? contenderLetter(place) + ": " + qs(solve->label) : qs(solve->label), list_);
            row->setData(Qt::UserRole, qlonglong{solve->id});
            row->setCheckState(ticked ? Qt::Checked : Qt::Unchecked);
        }
    }
    list_->setCurrentRow(current);
}

} // namespace blendwright::ui
