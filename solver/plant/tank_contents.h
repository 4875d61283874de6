#pragma once

#include "plant/blending.h"

// What is in a certified tank. It is perfectly mixed, down to its bottom and across changes of grade.
namespace blendwright::plant {

/// The content from one fill, or from hour 0, until the next fill. Deliveries take all of it in proportion.
struct TankContent {
    std::optional<std::size_t> blend; ///< place in the schedule of the fill
    std::string grade;                ///< empty if the tank has none yet
    double from = 0;                  ///< the fill's end
    Mix heel;                         ///< all that was in the tank before the fill
    Mix run;
    Mix mixed;                           ///< the two together; or the opening stock
    std::vector<std::size_t> deliveries; ///< places in the schedule
};

/// The opening stock, and then one for each fill in turn. The schedule's records must be sound, as R1 asks.
std::vector<TankContent> tankContents(const Scenario& scenario, const BlendModel& model, const Schedule& schedule,
                                      std::size_t tank);

/// The same mix, with this quantity in all.
Mix scaledTo(Mix mix, double quantity);
/// Portions of the same stream become one.
Mix mixedWith(Mix mix, const Mix& added);

/// The hour whose specs certify a fill: its end if it meets those in force then, margins included, or else the start
/// of the first later season whose specs it meets. Nothing if there is none. `values` are those of the content.
std::optional<double> certifiedFor(const Scenario& scenario, const Grade& grade, std::span<const double> values,
                                   double fillEnd);

} // namespace blendwright::plant
