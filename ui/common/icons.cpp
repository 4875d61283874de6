#include "ui/common/icons.h"

#include "ui/common/theme.h"

#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QSvgRenderer>

namespace blendwright::ui {
namespace {

class ThemedIcon : public QIconEngine {
public:
    ThemedIcon(const QString& name, bool onAccent) : onAccent_(onAccent) {
        QFile file(":/icons/" + name + ".svg");
        if (file.open(QIODevice::ReadOnly)) {
            drawing_ = file.readAll();
        }
    }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
        QColor ink = onAccent_ || mode == QIcon::Selected ? inkOn(theme().accent) : theme().tint(theme().text, 0.82);
        if (mode == QIcon::Disabled) {
            ink = theme().tint(theme().text, 0.35);
        }
        QSvgRenderer(QByteArray(drawing_).replace("currentColor", ink.name().toLatin1())).render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

    [[nodiscard]] QIconEngine* clone() const override { return new ThemedIcon(*this); }

private:
    QByteArray drawing_;
    bool onAccent_;
};

} // namespace

QIcon icon(const QString& name) {
    return QIcon(new ThemedIcon(name, false));
}

QIcon iconOnAccent(const QString& name) {
    return QIcon(new ThemedIcon(name, true));
}

} // namespace blendwright::ui
