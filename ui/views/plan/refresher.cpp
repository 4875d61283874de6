#include "ui/views/plan/refresher.h"

#include "ui/common/theme.h"

#include <QEvent>
#include <QWidget>

namespace blendwright::ui {

Refresher::Refresher(QWidget* view, std::function<void()> refresh)
    : QObject(view), view_(view), refresh_(std::move(refresh)), dark_(theme().dark) {
    view->installEventFilter(this);
}

void Refresher::invalidate() {
    stale_ = !view_->isVisible();
    if (!stale_) {
        refresh_();
    }
}

bool Refresher::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Show && stale_) {
        invalidate();
    } else if (event->type() == QEvent::PaletteChange && dark_ != theme().dark) {
        dark_ = theme().dark;
        QMetaObject::invokeMethod(this, &Refresher::invalidate, Qt::QueuedConnection);
    }
    return false;
}

} // namespace blendwright::ui
