#pragma once

#include "plant/roll_forward.h"
#include "ui/common/theme.h"
#include "ui/document/document.h"
#include "ui/editors/sheets/cell_text.h"

namespace blendwright::ui::editors {

struct Remark {
    QString text;
    Tone tone = Tone::Muted; ///< `Bad` keeps the day from being solved
};

/// A gauge, or one value of an analysis.
struct Reading {
    std::size_t stock = 0; ///< a place among the components, which the product tanks follow
    std::string property;  ///< empty for a gauge
    QString typed;         ///< empty: as planned
    QString typedGrade;    ///< the same, for what a product tank holds

    // These follow from the above.
    std::optional<double> planned;
    std::optional<double> value;
    Remark remark;
};

/// The plant at the start of a new day: as yesterday's schedule leaves it, and then as the planner finds it.
/// What has been entered stays when the start is changed.
class Morning : public QObject {
    Q_OBJECT
public:
    enum class Kind { Gauges, Analyses };

    /// The schedule must be valid.
    Morning(plant::Scenario scenario, plant::Schedule schedule, QObject* parent = nullptr);

    /// A day on, or as far as the schedule goes.
    [[nodiscard]] double usualStart() const;
    /// As much as is rolled, if there are orders for those hours or less than a day would be left. Otherwise none.
    [[nodiscard]] double usualExtension(double start) const;
    /// Throws Refusal, and then changes nothing.
    void rollTo(double start, double extension);

    [[nodiscard]] const plant::Scenario& yesterday() const { return yesterday_; }
    [[nodiscard]] double start() const { return start_; }
    [[nodiscard]] const plant::Rolled& planned() const { return planned_; }
    [[nodiscard]] const plant::Scenario& today() const { return today_; }

    [[nodiscard]] const std::vector<Reading>& readings(Kind kind) const;
    /// Lets `change` set what is typed in the readings.
    void enter(Kind kind, const std::function<void(std::vector<Reading>&)>& change);
    [[nodiscard]] QString nameOf(const Reading& reading) const;
    /// Null for a component.
    [[nodiscard]] const plant::Tank* tankOf(const Reading& reading) const;
    [[nodiscard]] QString unitOf(const Reading& reading) const;

    /// Its orders are today's. They are edited there as in any scenario.
    [[nodiscard]] Document& orderBook() { return orderBook_; }
    void takePlannedOrders();

    /// All that the planner should know before solving, the worst first.
    [[nodiscard]] const std::vector<Remark>& remarks() const { return remarks_; }
    [[nodiscard]] bool isSound() const { return remarks_.empty() || remarks_.front().tone != Tone::Bad; }

signals:
    void changed();

private:
    void update();
    void read(Reading& reading, const schema::Column& column);
    void takeGauge(Reading& gauge);
    void takeAnalysis(Reading& analysis);
    void settleEstimates();
    void review(const std::vector<plant::Problem>& problems, Tone tone);
    [[nodiscard]] Reading* readingAt(const plant::Place& place);
    [[nodiscard]] plant::Tank* todaysTank(const Reading& reading);

    plant::Scenario yesterday_;
    plant::Schedule schedule_;
    double start_ = 0;
    plant::Rolled planned_;
    std::vector<Reading> gauges_;
    std::vector<Reading> analyses_;
    Document orderBook_;
    plant::Scenario today_;
    std::vector<Remark> remarks_;
};

} // namespace blendwright::ui::editors
