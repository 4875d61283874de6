#pragma once

#include <QColor>

namespace blendwright::ui {

enum class Tone { Plain, Muted, Accent, Good, Warning, Bad };

/// The colours of one palette. Painters take it as an argument, so that paper is light while the screen is dark.
struct Theme {
    bool dark = false;
    QColor window;
    QColor surface;
    QColor stripe;
    QColor grid;
    QColor border;
    QColor text;
    QColor muted;
    QColor accent;
    QColor good;
    QColor warning;
    QColor bad;

    [[nodiscard]] QColor of(Tone tone) const;
    /// A colour let down with the surface: `strength` 1 is the colour itself.
    [[nodiscard]] QColor tint(const QColor& colour, double strength) const;
};

const Theme& lightTheme();
const Theme& darkTheme();
/// The theme on screen.
const Theme& theme();
/// Restyles the whole application; widgets hear of it as a palette change.
void applyTheme(bool dark);

/// Colours that stay apart under the common kinds of colour blindness. A negative index is grey.
QColor gradeColour(int index);
QColor componentColour(int index);
/// Black or white, whichever reads better on a fill.
QColor inkOn(const QColor& fill);

} // namespace blendwright::ui
