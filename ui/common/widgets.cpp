#include "ui/common/widgets.h"

#include <QStyle>

#include <array>

namespace blendwright::ui {
namespace {

template <class BoxLayout>
BoxLayout* spacedLayout(QWidget* owner, int margin, int spacing) {
    auto* layout = new BoxLayout;
    layout->setContentsMargins(margin, margin, margin, margin);
    layout->setSpacing(spacing);
    if (owner != nullptr) {
        owner->setLayout(layout);
    }
    return layout;
}

} // namespace

QFont scaledFont(QFont font, double factor, QFont::Weight weight) {
    if (font.pixelSize() > 0) {
        font.setPixelSize(qRound(font.pixelSize() * factor));
    } else {
        font.setPointSizeF(font.pointSizeF() * factor);
    }
    font.setWeight(weight);
    return font;
}

QLabel* plainLabel(const QString& text) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

QLabel* mutedLabel(const QString& text) {
    QLabel* label = plainLabel(text);
    setTone(label, Tone::Muted);
    label->setWordWrap(true);
    return label;
}

QLabel* headingLabel(const QString& text, double scale) {
    QLabel* label = plainLabel(text);
    label->setFont(scaledFont(label->font(), scale, QFont::DemiBold));
    return label;
}

void setTone(QLabel* label, Tone tone) {
    constexpr std::array names{"plain", "muted", "accent", "good", "warning", "bad"};
    const QString name = names.at(static_cast<std::size_t>(tone));
    if (label->property("tone") != name) {
        label->setProperty("tone", name);
        label->style()->unpolish(label);
        label->style()->polish(label);
    }
}

QVBoxLayout* columnLayout(QWidget* owner, int margin, int spacing) {
    return spacedLayout<QVBoxLayout>(owner, margin, spacing);
}

QHBoxLayout* rowLayout(QWidget* owner, int margin, int spacing) {
    return spacedLayout<QHBoxLayout>(owner, margin, spacing);
}

void fillWithSurface(QWidget* widget) {
    widget->setProperty("surface", true);
    widget->setAttribute(Qt::WA_StyledBackground);
}

} // namespace blendwright::ui
