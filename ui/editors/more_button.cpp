#include "ui/editors/more_button.h"

#include "ui/common/text.h"

#include <QMenu>

namespace blendwright::ui::editors {

MoreButton::MoreButton(const char* name, std::function<std::vector<Entry>()> entries, QWidget* parent)
    : QToolButton(parent), entries_(std::move(entries)) {
    setObjectName(name);
    setPopupMode(InstantPopup);
    setMenu(new QMenu(this));
    menu()->setToolTipsVisible(true);
    connect(menu(), &QMenu::aboutToShow, this, &MoreButton::fillMenu);
    // A choice may move the button from under the mouse, and no event would tell it so.
    connect(menu(), &QMenu::aboutToHide, this, [this] { setAttribute(Qt::WA_UnderMouse, false); });
}

void MoreButton::fillMenu() {
    menu()->clear();
    QList<int> hidden;
    QList<int> unused;
    int place = 0;
    for (const Entry& entry : entries_()) {
        const QString title = entry.needed ? tr("%1 (in use)").arg(entry.title) : entry.title;
        QAction* action = menu()->addAction(tr("%1  –  %2").arg(title, entry.help.section('.', 0, 0)));
        connect(action, &QAction::triggered, this, [this, place](bool shown) { emit chosen({place}, shown); });
        action->setToolTip(plainTip(entry.help));
        action->setStatusTip(entry.help);
        action->setCheckable(true);
        action->setChecked(entry.shown);
        action->setEnabled(!entry.needed);
        if (!entry.needed) {
            (entry.shown ? unused : hidden) << place;
        }
        ++place;
    }
    menu()->addSeparator();
    QAction* showAll = menu()->addAction(tr("Show all"), this, [this, hidden] { emit chosen(hidden, true); });
    showAll->setEnabled(!hidden.isEmpty());
    QAction* hideUnused = menu()->addAction(tr("Hide unused"), this, [this, unused] { emit chosen(unused, false); });
    hideUnused->setEnabled(!unused.isEmpty());
}

} // namespace blendwright::ui::editors
