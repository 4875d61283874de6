#pragma once

#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QFont>
#include <QLabel>

// Small makers that keep the look of labels and layouts in one place.
namespace blendwright::ui {

QFont scaledFont(QFont font, double factor, QFont::Weight weight = QFont::Normal);

/// Labels that never read their text as markup, so a user's names are safe in them.
QLabel* plainLabel(const QString& text = {});
QLabel* mutedLabel(const QString& text = {});
QLabel* headingLabel(const QString& text = {}, double scale = 1);

void setTone(QLabel* label, Tone tone);

QVBoxLayout* columnLayout(QWidget* owner, int margin = 0, int spacing = 0);
QHBoxLayout* rowLayout(QWidget* owner, int margin = 0, int spacing = 0);

/// Gives a widget the background of charts and tables.
void fillWithSurface(QWidget* widget);

} // namespace blendwright::ui
