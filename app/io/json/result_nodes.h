#pragma once

#include "io/json.h"
#include "io/json/node.h"

namespace blendwright::io::json {

/// The result's own version, or a later one if it holds what that has no place for.
int versionNeeded(const plant::Result& result);

Node resultToNode(const plant::Result& result);
Node traceToNode(const std::vector<plant::TracePoint>& trace);
Node iterationsToNode(const std::vector<plant::Iteration>& iterations);
plant::Result resultFromNode(const Node& root, const std::string& source, Claims& claims);

} // namespace blendwright::io::json
