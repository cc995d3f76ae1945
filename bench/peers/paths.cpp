#include <cmath>
#include <lemon/howard_mmc.h>
#include <lemon/smart_graph.h>
#include <lemon/suurballe.h>
#include "input.h"
using Graph = lemon::SmartDigraph;

// The least mean of a cycle, in millionths; or the total weight of ten disjoint paths from the first node to the last.
int main(int, char** args) {
  auto in = readColumns(args[2]);
  Graph graph;
  for (int node = 0; node < in[0][0]; node++) graph.addNode();
  for (size_t arc = 0; arc < in[1].size(); arc++) graph.addArc(graph.nodeFromId(in[1][arc]), graph.nodeFromId(in[2][arc]));
  Graph::ArcMap<int> weight(graph);
  for (Graph::ArcIt arc(graph); arc != lemon::INVALID; ++arc) weight[arc] = in[3][graph.id(arc)];
  if (std::string(args[1]) == "mean")
    return timed([&] {
      lemon::HowardMmc<Graph> howard(graph, weight);
      howard.run();
      return std::llround(1e6 * howard.cycleMean());
    });
  return timed([&] {
    lemon::Suurballe<Graph> paths(graph, weight);
    paths.run(graph.nodeFromId(0), graph.nodeFromId(in[0][0] - 1), 10);
    return paths.totalLength();
  });
}
