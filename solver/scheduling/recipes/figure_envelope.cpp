#include "scheduling/recipes/figure_envelope.h"

namespace blendwright::scheduling {

// With the position p and the chords' means, the figure is where atLower + rise · p + deviation = 0. Only rise · p is
// not linear, and it gets McCormick's envelope.
void addFigureEnvelope(DenseLp& lp, int ingredients, int variable, const Figure& figure, FigureRange range) {
    std::vector<Figure::Chord> chords;
    std::vector<double> rises;
    for (int i = 0; i < ingredients; ++i) {
        chords.push_back(figure.chord(i, range.lower, range.upper));
        rises.push_back(chords.back().rise);
    }
    // sign · (the mean of `part` + factor · p + constant) >= 0
    const auto addRow = [&](double sign, auto part, double factor, double constant) {
        std::vector<double> row(variable + 1);
        for (int i = 0; i < ingredients; ++i) {
            row[i] = sign * (part(chords[i]) + constant);
        }
        row[variable] = sign * factor;
        lp.addRow(row, 0);
    };
    using Chord = Figure::Chord;
    addRow(
        -1, [](const Chord& chord) { return chord.atLower + chord.below; }, 0, 0);
    addRow(
        1, [](const Chord& chord) { return chord.atLower + chord.rise + chord.above; }, 0, 0);

    double least = std::ranges::min(rises);
    double most = std::ranges::max(rises);
    if (least < most) {
        lp.minimise(rises);
        least = std::clamp(lp.provedBound(), least, most);
        std::ranges::transform(rises, rises.begin(), std::negate());
        lp.minimise(rises);
        most = std::clamp(-lp.provedBound(), least, most);
    }
    addRow(
        -1, [](const Chord& chord) { return chord.atLower + chord.below; }, least, 0);
    addRow(
        -1, [](const Chord& chord) { return chord.atLower + chord.below + chord.rise; }, most, -most);
    addRow(
        1, [](const Chord& chord) { return chord.atLower + chord.above; }, most, 0);
    addRow(
        1, [](const Chord& chord) { return chord.atLower + chord.above + chord.rise; }, least, -least);
}

} // namespace blendwright::scheduling
