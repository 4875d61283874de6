#pragma once

#include "scheduling/tidying/outline.h"

namespace blendwright::scheduling::tidying {

/// A figure that may move. Moves are counted in *steps*: five minutes, 0.1% of a recipe, or 0.1% of a usual run.
struct Unknown {
    enum class Kind { Time, Share, Quantity };

    Kind kind = Kind::Time;
    int figure = 0;
    double lower = 0;
    double upper = 0;
    double moveCost = 0;    ///< of a step, in the solver's money
    bool round = false;     ///< it is to end on a whole step
    bool excusable = false; ///< from that, if it cannot
    double leastIfUsed = 0; ///< it must end at 0 or at no less than this

    [[nodiscard]] double step() const;
};

/// What a recipe must be afterwards. It stays round, and free of dust, if it is so already.
struct RecipeAim {
    bool round = false;
    bool dustless = false;
    bool mayAddComponents = false;
    bool loose = false; ///< it need not stay round
};

/// The figures of a valid schedule that one trim may move, and how far. Pinned records get none, and firm ones little.
/// The first call for a figure counts, and the first unknowns are the first to be rounded.
class Leeway {
public:
    Leeway(const Outline& outline, const Figures& base);

    /// Each `reach` is in steps, either way. A time that is round stays round; `round` asks that of the others too.
    void freeTimes(const Record& record, double reach, bool round = false);
    void freeRecipe(const Record& run, double reach, RecipeAim aim = {});
    void freeQuantity(const Record& record, double reach);
    void freeTrades(double reach);
    /// Takes a component out of a recipe.
    void shutOff(const Record& run, int component);

    [[nodiscard]] const Outline& outline() const { return outline_; }
    [[nodiscard]] const Figures& base() const { return base_; }
    [[nodiscard]] const std::vector<Unknown>& unknowns() const { return unknowns_; }
    /// The place of a figure's unknown, or `none`.
    [[nodiscard]] int unknownOf(int figure) const { return places_[figure]; }
    [[nodiscard]] bool frees(const Record& record) const;
    /// The nearest value to which a time or a share can be rounded.
    [[nodiscard]] double rounded(const Unknown& unknown, double value) const;

private:
    void add(const Unknown& unknown);

    const Outline& outline_;
    const Figures& base_;
    std::vector<Unknown> unknowns_;
    std::vector<int> places_;
    std::vector<char> freed_; ///< by a record's first figure
};

[[nodiscard]] bool hasRoundShares(const Outline& outline, const Figures& figures, const Record& run);
[[nodiscard]] int dustCount(const Outline& outline, const Figures& figures, const Record& run);

} // namespace blendwright::scheduling::tidying
