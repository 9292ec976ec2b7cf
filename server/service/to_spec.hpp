#pragma once

#include "server/modules/panel.hpp"
#include "server/values/value_store.hpp"
#include "server/widgets/widget_spec.hpp"

namespace paneld {

/// Checks all but the name. Throws RequestError.
WidgetSpec to_spec(const v1::Widget& widget, const Panel& panel, const ValueLimits& limits);

}  // namespace paneld
