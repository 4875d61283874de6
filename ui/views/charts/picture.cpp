#include "ui/views/charts/picture.h"

#include "io/files.h"
#include "ui/common/text.h"

#include <QApplication>
#include <QBuffer>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <stdexcept>

namespace blendwright::ui {
namespace {

constexpr int screenDots = 96;

void paintOn(QPaintDevice& device, const Picture& picture) {
    QPainter painter(&device);
    painter.setFont(paperFont(12));
    painter.fillRect(QRectF({}, picture.size), lightTheme().surface);
    picture.paint(painter, lightTheme());
}

} // namespace

QFont paperFont(int pixels) {
    QFont font = QApplication::font();
    font.setPixelSize(pixels);
    font.setHintingPreference(QFont::PreferNoHinting);
    // Contextual forms of hyphens and colons would come out of a PDF as other characters, and defeat a search.
    font.setStyleStrategy(QFont::PreferNoShaping);
    return font;
}

void writeWhole(const QString& path, const QByteArray& bytes) {
    io::writeFile(toPath(path), {bytes.constData(), static_cast<std::size_t>(bytes.size())});
}

void savePicture(const Picture& picture, const QString& path) {
    const QString format = QFileInfo(path).suffix().toLower();
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (format == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&bytes);
        svg.setResolution(screenDots);
        svg.setSize(picture.size.toSize());
        svg.setViewBox(QRectF({}, picture.size));
        svg.setTitle(picture.name.toHtmlEscaped());
        svg.setDescription("Blendwright");
        paintOn(svg, picture);
    } else if (format == "pdf") {
        QPdfWriter pdf(&bytes);
        pdf.setResolution(screenDots);
        pdf.setTitle(picture.name);
        pdf.setPageSize(QPageSize(picture.size * 72 / screenDots, QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        paintOn(pdf, picture);
    } else if (format == "png") {
        QImage image((picture.size * 2).toSize(), QImage::Format_RGB32);
        image.setDevicePixelRatio(2);
        paintOn(image, picture);
        image.save(&bytes, "PNG");
    } else {
        throw std::runtime_error(
            QCoreApplication::translate("Picture", "A chart's file name must end in .png, .svg or .pdf.")
                .toStdString());
    }
    writeWhole(path, bytes.data());
}

} // namespace blendwright::ui
