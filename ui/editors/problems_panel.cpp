#include "ui/editors/problems_panel.h"

#include "ui/common/widgets.h"

#include <QTreeView>

namespace blendwright::ui::editors {

ProblemsPanel::ProblemsPanel(ProblemSet& problems, QWidget* parent)
    : QWidget(parent), problems_(problems), summary_(plainLabel()), list_(new QTreeView) {
    summary_->setObjectName("problemSummary");
    summary_->setContentsMargins(8, 4, 8, 4);
    list_->setObjectName("problems");
    list_->setAccessibleName(tr("Problems"));
    list_->setModel(&problems);
    list_->setHeaderHidden(true);
    list_->setRootIsDecorated(false);
    list_->setUniformRowHeights(true);
    list_->setAllColumnsShowFocus(true);
    list_->setFrameShape(QFrame::NoFrame);
    list_->setStyleSheet("QTreeView::item { padding: 2px 6px; }");
    QVBoxLayout* layout = columnLayout(this);
    layout->addWidget(summary_);
    layout->addWidget(list_);

    const auto choose = [this](const QModelIndex& index) { emit chosen(Slot(problems_.slotAt(index.row()))); };
    connect(list_, &QTreeView::clicked, this, choose);
    connect(list_, &QTreeView::activated, this, choose);
    connect(&problems, &ProblemSet::modelReset, this, &ProblemsPanel::summarise);
    summarise();
}

void ProblemsPanel::summarise() {
    constexpr int mostRows = 5;
    const int count = problems_.rowCount();
    const int errors = problems_.errorCount();
    const int doubts = problems_.warningCount();
    const QString problems = errors == 1 ? tr("1 problem") : tr("%1 problems").arg(errors);
    const QString warnings = doubts == 1 ? tr("1 warning") : tr("%1 warnings").arg(doubts);
    const QString how = count == 1 ? tr("Click it, or press F8.") : tr("Click one, or press F8.");
    if (errors > 0) {
        summary_->setText(doubts == 0 ? tr("⚠ %1 to mend before solving. %2").arg(problems, how)
                                      : tr("⚠ %1 to mend before solving, and %2. %3").arg(problems, warnings, how));
        setTone(summary_, Tone::Bad);
    } else {
        summary_->setText(doubts == 0 ? tr("✓ No problems in the inputs")
                                      : tr("⚠ %1 to look at; you can still solve. %2").arg(warnings, how));
        setTone(summary_, doubts == 0 ? Tone::Good : Tone::Warning);
    }
    list_->setVisible(count > 0);
    if (count > 0) {
        list_->setFixedHeight(std::min(count, mostRows) * list_->sizeHintForRow(0) + 2);
        list_->resizeColumnToContents(0);
    }
}

void ProblemsPanel::chooseNext() {
    if (problems_.rowCount() > 0) {
        const int row = (list_->currentIndex().row() + 1) % problems_.rowCount();
        list_->setCurrentIndex(problems_.index(row, 0));
        emit chosen(Slot(problems_.slotAt(row)));
    }
}

} // namespace blendwright::ui::editors
