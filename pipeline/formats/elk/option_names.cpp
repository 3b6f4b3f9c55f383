#include "formats/elk/option_names.hpp"

#include <array>
#include <span>

namespace sugi::formats::elk {
namespace {

constexpr auto read = std::to_array<std::string_view>({
    "algorithm",
    "direction",
    "edgeRouting",
    "hierarchyHandling",
    "padding",
    "spacing.nodeNode",
    "spacing.edgeEdge",
    "spacing.edgeNode",
    "spacing.portPort",
    "spacing.labelLabel",
    "spacing.labelNode",
    "spacing.labelPort",
    "layered.spacing.baseValue",
    "layered.spacing.nodeNodeBetweenLayers",
    "layered.spacing.edgeEdgeBetweenLayers",
    "layered.spacing.edgeNodeBetweenLayers",
    "layered.layering.layerConstraint",
    "layered.crossingMinimization.forceNodeModelOrder",
    "layered.mergeEdges",
    "portConstraints",
    "port.side",
    "port.index",
    "port.anchor",
    "port.borderOffset",
    "portAlignment.default",
    "portAlignment.north",
    "portAlignment.south",
    "portAlignment.west",
    "portAlignment.east",
    "nodeSize.constraints",
    "nodeSize.minimum",
    "nodeLabels.placement",
    "nodeLabels.padding",
    "portLabels.placement",
    "edgeLabels.placement",
    "json.shapeCoords",
    "json.edgeCoords",
    "aspectRatio",
    "separateConnectedComponents",
    "spacing.componentComponent",
    "spacing.labelPortHorizontal",
    "spacing.labelPortVertical",
    "partitioning.activate",
    "partitioning.partition",
    "edgeLabels.inline",
    "insideSelfLoops.activate",
    "insideSelfLoops.yo",
    "layered.cycleBreaking.strategy",
    "layered.layering.strategy",
    "layered.layering.coffmanGraham.layerBound",
    "layered.considerModelOrder.strategy",
    "layered.crossingMinimization.strategy",
    "layered.nodePlacement.strategy",
    "layered.nodePlacement.bk.fixedAlignment",
    "layered.nodePlacement.favorStraightEdges",
    "layered.priority.direction",
    "layered.priority.shortness",
    "layered.priority.straightness",
    "layered.wrapping.strategy",
    "interactive",
    "noLayout",
});

/// These steer ELK's own algorithms, or its editors. A drawing is right without them.
constexpr auto passed_over = std::to_array<std::string_view>({
    "alignment",
    "contentAlignment",
    "debugMode",
    "randomSeed",
    "resolvedAlgorithm",
    "omitNodeMicroLayout",
    "animate",
    "animTimeFactor",
    "minAnimTime",
    "maxAnimTime",
    "layoutAncestors",
    "progressBar",
    "validateGraph",
    "validateOptions",
    "zoomToFit",
    "font.name",
    "font.size",
    "edge.type",
    "nodeSize.options",
    "portLabels.treatAsGroup",
    "spacing.edgeLabel",
    "spacing.nodeSelfLoop",
    "spacing.commentComment",
    "spacing.commentNode",
    "layered.thoroughness",
    "layered.unnecessaryBendpoints",
    "layered.mergeHierarchyEdges",
    "layered.directionCongruency",
    "layered.feedbackEdges",
    "layered.interactiveReferencePoint",
    "layered.portSortingStrategy",
    "layered.allowNonFlowPortsToSwitchSides",
    "layered.layering.minWidth.upperBoundOnWidth",
    "layered.layering.minWidth.upperLayerEstimationScalingFactor",
    "layered.layering.nodePromotion.strategy",
    "layered.layering.nodePromotion.maxIterations",
    "layered.crossingMinimization.hierarchicalSweepiness",
    "layered.crossingMinimization.greedySwitch.activationThreshold",
    "layered.crossingMinimization.greedySwitch.type",
    "layered.crossingMinimization.greedySwitchHierarchical.type",
    "layered.nodePlacement.bk.edgeStraightening",
    "layered.nodePlacement.linearSegments.deflectionDampening",
    "layered.nodePlacement.networkSimplex.nodeFlexibility",
    "layered.nodePlacement.networkSimplex.nodeFlexibility.default",
    "layered.edgeRouting.selfLoopDistribution",
    "layered.edgeRouting.selfLoopOrdering",
    "layered.edgeRouting.splines.mode",
    "layered.edgeRouting.splines.sloppy.layerSpacingFactor",
    "layered.edgeRouting.polyline.slopedEdgeZoneWidth",
    "layered.compaction.connectedComponents",
    "layered.compaction.postCompaction.strategy",
    "layered.compaction.postCompaction.constraints",
    "layered.highDegreeNodes.treatment",
    "layered.highDegreeNodes.threshold",
    "layered.highDegreeNodes.treeHeight",
    "layered.wrapping.additionalEdgeSpacing",
    "layered.wrapping.correctionFactor",
    "layered.wrapping.cutting.strategy",
    "layered.wrapping.cutting.msd.freedom",
    "layered.wrapping.validify.strategy",
    "layered.wrapping.multiEdge.improveCuts",
    "layered.wrapping.multiEdge.distancePenalty",
    "layered.wrapping.multiEdge.improveWrappedEdges",
    "layered.edgeLabels.sideSelection",
    "layered.edgeLabels.centerLabelPlacementStrategy",
    "layered.considerModelOrder.portModelOrder",
    "layered.considerModelOrder.components",
    "layered.considerModelOrder.longEdgeStrategy",
    "layered.considerModelOrder.crossingCounterNodeInfluence",
    "layered.considerModelOrder.crossingCounterPortInfluence",
});

bool ends_with_parts(std::string_view name, std::string_view end) {
  return name.ends_with(end) &&
         (name.size() == end.size() || name[name.size() - end.size() - 1] == '.');
}

}  // namespace

std::optional<std::string_view> option_named(std::string_view key) {
  using Names = std::span<const std::string_view>;
  key = without_prefix(key);
  for (const Names names : {Names(read), Names(passed_over)})
    for (const std::string_view name : names)
      if (ends_with_parts(name, key)) return name;
  return std::nullopt;
}

std::string_view without_prefix(std::string_view key) {
  for (const std::string_view part : {"org.", "eclipse.", "elk."})
    if (key.starts_with(part)) key.remove_prefix(part.size());
  return key;
}

}  // namespace sugi::formats::elk
