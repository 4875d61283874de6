#include "ui/common/wheel_guard.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QPointer>
#include <QSlider>

#include <algorithm>

namespace blendwright::ui {
namespace {

class WheelGuard : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if ((event->type() != QEvent::Wheel && event->type() != QEvent::Polish) || !isField(watched)) {
            return false;
        }
        if (event->type() == QEvent::Wheel) {
            event->ignore(); // so that Qt offers it to the field's parents
            return true;
        }
        refuseWheelFocus(qobject_cast<QWidget*>(watched));
        return false;
    }

    /// Qt moves the focus before any filter sees the wheel.
    static void refuseWheelFocus(QWidget* widget) {
        if (isField(widget) && widget->focusPolicy() == Qt::WheelFocus) {
            widget->setFocusPolicy(Qt::StrongFocus);
        }
    }

private:
    static bool isField(const QObject* object) {
        return qobject_cast<const QSlider*>(object) != nullptr || qobject_cast<const QComboBox*>(object) != nullptr ||
               qobject_cast<const QAbstractSpinBox*>(object) != nullptr;
    }
};

} // namespace

void guardFieldsFromWheel() {
    static QPointer<WheelGuard> guard;
    if (guard.isNull()) {
        guard = new WheelGuard(qApp);
        qApp->installEventFilter(guard);
        std::ranges::for_each(QApplication::allWidgets(), WheelGuard::refuseWheelFocus);
    }
}

} // namespace blendwright::ui
