#include "ui/editors/sheet_list.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/editors/more_button.h"
#include "ui/editors/sheets/advanced.h"

#include <QEvent>
#include <QHeaderView>
#include <QToolBar>

namespace blendwright::ui::editors {

namespace {

std::size_t entriesOn(const plant::Scenario& scenario, schema::TableId sheet) {
    if (sheet == schema::TableId::TankQuality) {
        return static_cast<std::size_t>(std::ranges::count_if(scenario.tanks, [](const plant::Tank& tank) {
            return !tank.initialQuality.empty() || !tank.initialParts.empty();
        }));
    }
    return kindOf(sheet) == SheetKind::Form ? 0 : schema::rows(scenario, sheet).size();
}

} // namespace

SheetList::SheetList(const Document& document, const ProblemSet& problems, QWidget* parent)
    : QTreeWidget(parent), document_(document), problems_(problems), sheets_(allSheets()) {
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
    for (const schema::TableId sheet : sheets_) {
        const schema::Table& table = schema::table(sheet);
        const bool subordinate = table.owner || table.shape == schema::Shape::Optional;
        auto* item = new QTreeWidgetItem(this, {QString(subordinate ? 5 : 1, ' ') + translated(table.title)});
        item->setToolTip(0, plainTip(translated(table.help)));
        item->setSizeHint(0, {0, fontMetrics().height() + 9});
        item->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
        item->setHidden(leadingSheet(sheet).has_value());
        if (leadingSheet(sheet) == sheet) {
            leaders_.push_back(sheet);
        }
        widest = std::max(widest, fontMetrics().horizontalAdvance(item->text(0)));
    }
    addMoreButton();
    const int countWidth = fontMetrics().horizontalAdvance("00000");
    header()->setMinimumSectionSize(countWidth);
    header()->resizeSection(1, countWidth);
    setFixedWidth(widest + countWidth + 12);
    connect(this, &QTreeWidget::currentItemChanged, this,
            [this](QTreeWidgetItem* item) { emit sheetChosen(indexOfTopLevelItem(item)); });
    connect(&problems, &ProblemSet::modelReset, this, &SheetList::recount);
    recount();
}

void SheetList::addMoreButton() {
    auto* more = new MoreButton("moreSheets", [this] {
        std::vector<MoreButton::Entry> entries;
        for (const schema::TableId sheet : leaders_) {
            entries.push_back({translated(schema::table(sheet).title), translated(schema::table(sheet).help),
                               !itemOf(sheet)->isHidden(), isNeeded(document_.scenario(), problems_, sheet)});
        }
        return entries;
    });
    more->setText(tr("More sheets ▾"));
    connect(more, &MoreButton::chosen, this, [this](const QList<int>& places, bool shown) {
        for (const int place : places) {
            setListed(leaders_.at(static_cast<std::size_t>(place)), shown);
        }
        if (shown) {
            showSheet(leaders_.at(static_cast<std::size_t>(places.front())));
            emit clicked(currentIndex());
        }
    });
    auto* bar = new QToolBar; // for the look of the buttons above a sheet
    bar->setStyleSheet("QToolBar { background: transparent; padding: 2px 0; }");
    bar->addWidget(more);
    auto* item = new QTreeWidgetItem(this);
    item->setFlags(Qt::NoItemFlags);
    item->setFirstColumnSpanned(true);
    setItemWidget(item, 0, bar);
}

QTreeWidgetItem* SheetList::itemOf(schema::TableId sheet) const {
    return topLevelItem(static_cast<int>(std::ranges::find(sheets_, sheet) - sheets_.begin()));
}

void SheetList::setListed(schema::TableId leader, bool listed) {
    const bool hidden = !listed && !isNeeded(document_.scenario(), problems_, leader);
    for (const schema::TableId sheet : sheets_) {
        if (leadingSheet(sheet) == leader) {
            if (hidden && itemOf(sheet) == currentItem()) {
                showSheet(schema::TableId::Components);
            }
            itemOf(sheet)->setHidden(hidden);
        }
    }
}

void SheetList::reveal(schema::TableId sheet) {
    if (const auto leader = leadingSheet(sheet)) {
        setListed(*leader, true);
    }
}

void SheetList::showSheet(schema::TableId sheet) {
    reveal(sheet);
    setCurrentItem(itemOf(sheet));
}

void SheetList::turn(int step) {
    const int count = static_cast<int>(sheets_.size());
    int place = indexOfTopLevelItem(currentItem());
    do {
        place = (place + step + count) % count;
    } while (topLevelItem(place)->isHidden());
    setCurrentItem(topLevelItem(place));
}

void SheetList::hideUnused() {
    for (const schema::TableId leader : leaders_) {
        setListed(leader, false);
    }
}

void SheetList::recount() {
    for (const schema::TableId leader : leaders_) {
        setListed(leader, !itemOf(leader)->isHidden());
    }
    int place = 0;
    for (const schema::TableId sheet : sheets_) {
        QTreeWidgetItem* item = topLevelItem(place++);
        const int faults = problems_.countOn(sheet);
        const std::size_t rows = entriesOn(document_.scenario(), sheet);
        const QString size = rows > 0 ? QString::number(rows) : QString();
        item->setText(1, (faults > 0 ? QStringLiteral("⚠ %1").arg(faults) : size) + ' ');
        const QColor alarm = problems_.hasErrorOn(sheet) ? theme().bad : theme().warning;
        item->setForeground(1, faults > 0 ? alarm : theme().muted);
    }
}

void SheetList::changeEvent(QEvent* event) {
    QTreeWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange && topLevelItemCount() > std::ssize(sheets_)) {
        recount();
    }
}

} // namespace blendwright::ui::editors
