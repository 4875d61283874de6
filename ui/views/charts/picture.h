#pragma once

#include "ui/common/theme.h"

#include <QCoreApplication>
#include <QSizeF>

#include <functional>

class QPainter;

namespace blendwright::ui {

/// Something that can paint itself on any device, in screen pixels from the origin.
struct Picture {
    QString name;
    QSizeF size;
    std::function<void(QPainter&, const Theme&)> paint;
};

/// Writes a PNG, SVG or PDF file, as the path's ending says, in the light theme. Throws std::runtime_error with a
/// message for the user, and then leaves any earlier file whole.
void savePicture(const Picture& picture, const QString& path);

/// As io::writeFile.
void writeWhole(const QString& path, const QByteArray& bytes);

/// The application's font at a size in pixels, which no device's resolution changes.
QFont paperFont(int pixels);

} // namespace blendwright::ui
