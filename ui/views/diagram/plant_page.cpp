#include "ui/views/diagram/plant_page.h"

#include "ui/common/icons.h"
#include "ui/common/widgets.h"

#include <QAction>
#include <QScrollArea>
#include <QSlider>
#include <QToolButton>

namespace blendwright::ui {
namespace {

constexpr int sliderStepsPerHour = 60;
constexpr int frameMilliseconds = 50;
constexpr double hoursPerFrame = 0.2;

} // namespace

PlantPage::PlantPage(ViewState& viewState, QWidget* parent)
    : QWidget(parent), viewState_(viewState), diagram_(new PlantDiagram(viewState)),
      slider_(new QSlider(Qt::Horizontal)), time_(headingLabel()), play_(new QAction(this)) {
    auto* scroller = new QScrollArea;
    scroller->setWidget(diagram_);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    auto* button = new QToolButton;
    button->setDefaultAction(play_);
    button->setAutoRaise(true);
    slider_->setAccessibleName(tr("Time cursor"));
    slider_->setSingleStep(sliderStepsPerHour / 4);
    slider_->setPageStep(sliderStepsPerHour * 6);
    time_->setMinimumWidth(fontMetrics().horizontalAdvance("Wed 28 May 00:00") + 16);

    auto* controls = rowLayout(nullptr, 5, 8);
    controls->addWidget(button);
    controls->addWidget(time_);
    controls->addWidget(slider_, 1);
    auto* layout = columnLayout(this);
    layout->addLayout(controls);
    layout->addWidget(scroller, 1);

    setPlaying(false);
    connect(play_, &QAction::triggered, this, [this] { setPlaying(!clock_.isActive()); });
    connect(slider_, &QSlider::valueChanged, this,
            [this](int value) { viewState_.setCursor(static_cast<double>(value) / sliderStepsPerHour); });
    clock_.callOnTimeout(this, [this] {
        viewState_.setCursor(viewState_.cursor() + hoursPerFrame);
        if (viewState_.cursor() >= viewState_.horizon()) {
            setPlaying(false);
        }
    });
    viewState.watch(this, {&ViewState::planChanged, &ViewState::cursorChanged}, [this] { showCursor(); });
    viewState.watch(this, {&ViewState::selectionChanged}, [this] { followSelection(); });
}

void PlantPage::hideEvent(QHideEvent* /*event*/) {
    setPlaying(false);
}

void PlantPage::showCursor() {
    const QSignalBlocker quiet(slider_);
    slider_->setRange(0, qRound(viewState_.horizon() * sliderStepsPerHour));
    slider_->setValue(qRound(viewState_.cursor() * sliderStepsPerHour));
    time_->setText(viewState_.plan() ? viewState_.plan()->units.time(viewState_.cursor()) : QString());
}

void PlantPage::followSelection() {
    const Item item = viewState_.selection().item;
    const auto hours = viewState_.plan() && item.isRecord() ? viewState_.plan()->hoursOf(item) : std::nullopt;
    if (hours && (viewState_.cursor() < hours->first || viewState_.cursor() >= hours->second)) {
        viewState_.setCursor((hours->first + hours->second) / 2);
    }
}

void PlantPage::setPlaying(bool playing) {
    play_->setIcon(icon(playing ? "stop" : "solve"));
    play_->setText(playing ? tr("Pause") : tr("Play the schedule"));
    if (!playing) {
        clock_.stop();
        return;
    }
    if (viewState_.cursor() >= viewState_.horizon()) {
        viewState_.setCursor(0);
    }
    clock_.start(frameMilliseconds);
}

} // namespace blendwright::ui
