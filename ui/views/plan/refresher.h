#pragma once

#include <QObject>

#include <functional>

namespace blendwright::ui {

/// Keeps a view up to date, but spends no time on it while it is hidden or when its colours are still right.
class Refresher : public QObject {
public:
    Refresher(QWidget* view, std::function<void()> refresh);
    void invalidate();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* view_;
    std::function<void()> refresh_;
    bool stale_ = true;
    bool dark_;
};

} // namespace blendwright::ui
