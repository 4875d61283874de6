#include "ui/window/workbench/banner.h"

#include "ui/common/widgets.h"

#include <QAction>
#include <QPushButton>

namespace blendwright::ui {

Banner::Banner(const QList<QAction*>& remedies, QWidget* parent) : QFrame(parent), text_(plainLabel()) {
    setObjectName("banner");
    text_->setWordWrap(true);
    auto* layout = rowLayout(this, 3, 6);
    layout->addSpacing(9);
    layout->addWidget(text_, 1);
    for (QAction* remedy : remedies) {
        auto* button = new QPushButton(remedy->iconText());
        connect(button, &QPushButton::clicked, remedy, &QAction::trigger);
        connect(remedy, &QAction::enabledChanged, button, &QWidget::setEnabled);
        button->setEnabled(remedy->isEnabled());
        layout->addWidget(button);
    }
    hide();
}

void Banner::setMessage(const QString& message) {
    text_->setText(message);
    setHidden(message.isEmpty());
}

QString Banner::message() const {
    return text_->text();
}

} // namespace blendwright::ui
