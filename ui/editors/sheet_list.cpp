#include "ui/editors/sheet_list.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/editors/sheets/sheet_layout.h"

#include <QEvent>
#include <QHeaderView>

namespace blendwright::ui::editors {

SheetList::SheetList(const Document& document, const ProblemSet& problems, QWidget* parent)
    : QTreeWidget(parent), document_(document), problems_(problems) {
    setAccessibleName(tr("Sheets"));
    setColumnCount(2);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setAllColumnsShowFocus(true);
    setFrameShape(NoFrame);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::Fixed);
    int widest = 0;
    for (const schema::TableId sheet : allSheets()) {
        const schema::Table& table = schema::table(sheet);
        const bool subordinate = table.owner || table.shape == schema::Shape::Optional;
        auto* item = new QTreeWidgetItem(this, {QString(subordinate ? 5 : 1, ' ') + translated(table.title)});
        item->setToolTip(0, plainTip(translated(table.help)));
        item->setSizeHint(0, {0, fontMetrics().height() + 9});
        item->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
        widest = std::max(widest, fontMetrics().horizontalAdvance(item->text(0)));
    }
    const int countWidth = fontMetrics().horizontalAdvance("00000");
    header()->setMinimumSectionSize(countWidth);
    header()->resizeSection(1, countWidth);
    setFixedWidth(widest + countWidth + 12);
    connect(this, &QTreeWidget::currentItemChanged, this,
            [this](QTreeWidgetItem* item) { emit sheetChosen(indexOfTopLevelItem(item)); });
    connect(&problems, &ProblemSet::modelReset, this, &SheetList::recount);
    recount();
}

void SheetList::recount() {
    int place = 0;
    for (const schema::TableId sheet : allSheets()) {
        QTreeWidgetItem* item = topLevelItem(place++);
        const int faults = problems_.countOn(sheet);
        const std::size_t rows =
            kindOf(sheet) == SheetKind::Form ? 0 : schema::rows(document_.scenario(), sheet).size();
        const QString size = rows > 0 ? QString::number(rows) : QString();
        item->setText(1, (faults > 0 ? QStringLiteral("⚠ %1").arg(faults) : size) + ' ');
        const QColor alarm = problems_.hasErrorOn(sheet) ? theme().bad : theme().warning;
        item->setForeground(1, faults > 0 ? alarm : theme().muted);
    }
}

void SheetList::changeEvent(QEvent* event) {
    QTreeWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange && topLevelItemCount() == std::ssize(allSheets())) {
        recount();
    }
}

} // namespace blendwright::ui::editors
