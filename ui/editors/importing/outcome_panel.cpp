#include "ui/editors/importing/outcome_panel.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QHeaderView>
#include <QListWidget>
#include <QRegularExpression>
#include <QTableWidget>

namespace blendwright::ui::editors {
namespace {

constexpr int mostChangesListed = 2000;

QWidget* underTitle(QLabel* title, QWidget* content) {
    auto* group = new QWidget;
    QVBoxLayout* column = columnLayout(group, 0, 4);
    column->addWidget(title);
    column->addWidget(content, 1);
    return group;
}

QTableWidgetItem* changeCell(const QString& text, Tone tone) {
    auto* cell = new QTableWidgetItem(text);
    cell->setToolTip(plainTip(text));
    cell->setForeground(theme().of(tone));
    return cell;
}

} // namespace

OutcomePanel::OutcomePanel(QWidget* parent)
    : QWidget(parent), changesTitle_(headingLabel()), changes_(new QTableWidget(0, 3)), messagesTitle_(headingLabel()),
      messages_(new QListWidget) {
    changesTitle_->setObjectName("changesTitle");
    changes_->setObjectName("changes");
    changes_->setAccessibleName(tr("Changes"));
    changes_->setHorizontalHeaderLabels({tr("What"), tr("Old"), tr("New")});
    changes_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    changes_->setSelectionMode(QAbstractItemView::NoSelection);
    changes_->setTabKeyNavigation(false);
    changes_->setWordWrap(false);
    changes_->verticalHeader()->hide();
    changes_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    changes_->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    changes_->horizontalHeader()->setStretchLastSection(true);
    messages_->setObjectName("messages");
    messages_->setAccessibleName(tr("Problems and notes"));
    messages_->setWordWrap(true);
    messages_->setResizeMode(QListView::Adjust);
    messages_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    messages_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    messages_->setSpacing(3);
    messages_->setTextElideMode(Qt::ElideNone);
    QHBoxLayout* row = rowLayout(this, 0, 10);
    row->addWidget(underTitle(changesTitle_, changes_), 2);
    row->addWidget(underTitle(messagesTitle_, messages_), 1);
    connect(messages_, &QListWidget::currentRowChanged, this, [this](int place) {
        if (place >= 0 && place < problemCount_) {
            emit problemChosen(place);
        }
    });
}

void OutcomePanel::present(const std::vector<studies::ImportChange>& changes, const QStringList& problems,
                           const QStringList& notes) {
    messages_->clear();
    problemCount_ = static_cast<int>(problems.size());
    for (const QString& problem : problems) {
        (new QListWidgetItem(QStringLiteral("⚠ ") + problem, messages_))->setForeground(theme().bad);
    }
    messages_->addItems(notes);
    messagesTitle_->setText(problems.isEmpty() ? tr("Notes (%1)").arg(notes.size())
                                               : tr("Problems (%1)").arg(problems.size()));
    messages_->parentWidget()->setVisible(messages_->count() > 0);
    listChanges(changes);
    changes_->parentWidget()->setVisible(problems.isEmpty());
}

void OutcomePanel::listChanges(const std::vector<studies::ImportChange>& changes) {
    const int rows = static_cast<int>(std::min<std::size_t>(changes.size(), mostChangesListed));
    changesTitle_->setText(changes.empty() ? tr("No value changes")
                           : rows < std::ssize(changes)
                               ? tr("Changes (the first %1 of %2)").arg(rows).arg(changes.size())
                               : tr("Changes (%1)").arg(rows));
    changes_->clearSpans();
    changes_->setRowCount(0);
    changes_->setRowCount(rows);
    int oldWidth = fontMetrics().horizontalAdvance(tr("Old"));
    for (int row = 0; row < rows; ++row) {
        const studies::ImportChange& change = changes[static_cast<std::size_t>(row)];
        changes_->setItem(row, 0, changeCell(qs(change.place), Tone::Plain));
        if (change.isWholeRow) {
            changes_->setItem(row, 1,
                              change.before.empty()
                                  ? changeCell(tr("Added: %1").arg(qs(change.after)), Tone::Good)
                                  : changeCell(tr("Removed: %1").arg(qs(change.before)), Tone::Warning));
            changes_->setSpan(row, 1, 1, 2);
        } else {
            changes_->setItem(row, 1, changeCell(change.before.empty() ? "–" : qs(change.before), Tone::Muted));
            changes_->setItem(row, 2, changeCell(change.after.empty() ? "–" : qs(change.after), Tone::Plain));
            oldWidth = std::max(oldWidth, fontMetrics().horizontalAdvance(qs(change.before)));
        }
    }
    const int letter = fontMetrics().averageCharWidth();
    changes_->resizeColumnToContents(0);
    changes_->setColumnWidth(0, std::clamp(changes_->columnWidth(0) + 2 * letter, 16 * letter, 48 * letter));
    changes_->setColumnWidth(1, std::clamp(oldWidth + 3 * letter, 12 * letter, 30 * letter));
}

QString inDialogWords(const std::string& message, const std::string& source) {
    static const QRegularExpression flag(QStringLiteral(R"( \(--[a-z][^()]*\))"));
    QString text = qs(message).remove(flag);
    for (const QString& lead : {qs(source) + ", ", qs(source) + ": "}) {
        if (!source.empty() && text.startsWith(lead)) {
            text.remove(0, lead.size());
            return text.left(1).toUpper() + text.mid(1);
        }
    }
    return text;
}

} // namespace blendwright::ui::editors
