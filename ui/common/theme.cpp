#include "ui/common/theme.h"

#include <QApplication>
#include <QFile>
#include <QFontDatabase>
#include <QMenu>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>

#include <array>

namespace blendwright::ui {
namespace {

bool screenIsDark = false;

/// Fusion, but a click on a slider's groove takes the handle there.
class WorkbenchStyle : public QProxyStyle {
public:
    WorkbenchStyle() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override {
        return hint == SH_Slider_AbsoluteSetButtons ? int{Qt::LeftButton}
                                                    : QProxyStyle::styleHint(hint, option, widget, data);
    }

    // Behind a ticked icon in a menu, Fusion draws a button in a colour that the style sheet has left black.
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        if (element != PE_PanelButtonCommand || qobject_cast<const QMenu*>(widget) == nullptr) {
            QProxyStyle::drawPrimitive(element, option, painter, widget);
            return;
        }
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(theme().accent);
        painter->setBrush(theme().tint(theme().accent, 0.2));
        painter->drawRoundedRect(QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
        painter->restore();
    }
};

QPalette paletteOf(const Theme& colours) {
    QPalette palette(colours.window, colours.window);
    palette.setColor(QPalette::Base, colours.surface);
    palette.setColor(QPalette::AlternateBase, colours.stripe);
    palette.setColor(QPalette::Button, colours.dark ? colours.grid : colours.stripe);
    palette.setColor(QPalette::Mid, colours.border);
    palette.setColor(QPalette::Highlight, colours.accent);
    palette.setColor(QPalette::HighlightedText, inkOn(colours.accent));
    palette.setColor(QPalette::Link, colours.accent);
    palette.setColor(QPalette::LinkVisited, colours.accent);
    palette.setColor(QPalette::PlaceholderText, colours.muted);
    palette.setColor(QPalette::ToolTipBase, colours.surface);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, colours.text);
        palette.setColor(QPalette::Disabled, role, colours.tint(colours.text, 0.4));
    }
    return palette;
}

QString styleSheetOf(const Theme& colours) {
    QFile file(":/style.qss");
    QString sheet = file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    const std::array<std::pair<const char*, QColor>, 14> names{{{"@good", colours.good},
                                                                {"@warning", colours.warning},
                                                                {"@bad", colours.bad},
                                                                {"@caution", colours.tint(QColor(0xf0b13c), 0.2)},
                                                                {"@window", colours.window},
                                                                {"@surface", colours.surface},
                                                                {"@stripe", colours.stripe},
                                                                {"@grid", colours.grid},
                                                                {"@border", colours.border},
                                                                {"@text", colours.text},
                                                                {"@muted", colours.muted},
                                                                {"@accent", colours.accent},
                                                                {"@onAccent", inkOn(colours.accent)},
                                                                {"@hover", colours.tint(colours.accent, 0.14)}}};
    for (const auto& [name, colour] : names) {
        sheet.replace(name, colour.name());
    }
    return sheet;
}

// A desktop's chosen font is kept. DejaVu is what is left where none was chosen, and is too wide for charts.
void preferNarrowFont() {
    QFont font = QApplication::font();
    if (QFontInfo(font).family().startsWith("DejaVu") && QFontDatabase::hasFamily("Inter")) {
        font.setFamilies({"Inter"});
        font.setPointSizeF(9);
        QApplication::setFont(font);
    }
}

template <std::size_t Count>
QColor cycled(const std::array<QRgb, Count>& colours, int index) {
    if (index < 0) {
        return {0x98, 0xa1, 0xab};
    }
    const auto place = static_cast<std::size_t>(index);
    if (place < Count) {
        return colours.at(place);
    }
    // Past the list, hues a golden angle apart, at a lightness that shows on either surface.
    constexpr int goldenAngle = 137;
    return QColor::fromHsl(index % 360 * goldenAngle % 360, 130, 110 + 25 * (index % 3)).toRgb();
}

} // namespace

QColor Theme::of(Tone tone) const {
    const std::array colours{text, muted, accent, good, warning, bad};
    return colours.at(static_cast<std::size_t>(tone));
}

QColor Theme::tint(const QColor& colour, double strength) const {
    const auto mix = [strength](int ink, int ground) { return qRound(ink * strength + ground * (1 - strength)); };
    return {mix(colour.red(), surface.red()), mix(colour.green(), surface.green()), mix(colour.blue(), surface.blue())};
}

const Theme& lightTheme() {
    static const Theme colours{.dark = false,
                               .window = 0xf3f5f8,
                               .surface = 0xffffff,
                               .stripe = 0xf8fafc,
                               .grid = 0xe8ecf1,
                               .border = 0xd0d7e0,
                               .text = 0x1b2530,
                               .muted = 0x5d6b7a,
                               .accent = 0x0b66b3,
                               .good = 0x0b7a57,
                               .warning = 0x9a5b00,
                               .bad = 0xc62f2f};
    return colours;
}

const Theme& darkTheme() {
    static const Theme colours{.dark = true,
                               .window = 0x20262e,
                               .surface = 0x161b22,
                               .stripe = 0x1a2028,
                               .grid = 0x2a323c,
                               .border = 0x3b4552,
                               .text = 0xe4e9ef,
                               .muted = 0x9aa7b5,
                               .accent = 0x5fb0f5,
                               .good = 0x4cc99e,
                               .warning = 0xf0b650,
                               .bad = 0xff7b72};
    return colours;
}

const Theme& theme() {
    return screenIsDark ? darkTheme() : lightTheme();
}

void applyTheme(bool dark) {
    screenIsDark = dark;
    qApp->setStyleSheet({});
    QApplication::setStyle(new WorkbenchStyle);
    preferNarrowFont();
    QApplication::setPalette(paletteOf(theme()));
    QToolTip::setPalette(QApplication::palette());
    qApp->setStyleSheet(styleSheetOf(theme()));
}

QColor gradeColour(int index) {
    // Okabe and Ito's set, without the vermilion that would pass for an alarm, then hues that it lacks.
    return cycled(std::array<QRgb, 12>{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd9cb36, 0x6f5cc4, 0x8c6d4f,
                                       0x9c2f63, 0x8fd17f, 0x5c7a1e, 0xf4a98a},
                  index);
}

QColor componentColour(int index) {
    // Paul Tol's muted set, with its indigo and green lightened to show on a dark surface, then others.
    return cycled(std::array<QRgb, 20>{0x5a4fb0, 0x88ccee, 0x44aa99, 0x2b8a4b, 0x999933, 0xddcc77, 0xcc6677,
                                       0xa03a6c, 0xaa66bb, 0xe08a2e, 0x2f7fc4, 0x8c5a32, 0x9ad06a, 0xe8a0c8,
                                       0x5d7482, 0xa9a0ea, 0x5ad8c4, 0xc4452c, 0xb89a80, 0x5f6b1c},
                  index);
}

QColor inkOn(const QColor& fill) {
    const double brightness = 0.299 * fill.red() + 0.587 * fill.green() + 0.114 * fill.blue();
    return brightness > 140 ? QColor(0x10, 0x16, 0x1d) : QColor(Qt::white);
}

} // namespace blendwright::ui
