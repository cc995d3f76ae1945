#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include "input.h"

using Graph = lemon::SmartGraph;

int main(int, char** args) {
  auto in = readColumns(args[2]);
  Graph graph;
  auto build = [&] {
    for (int node = 0; node < in[0][0]; node++) graph.addNode();
    for (size_t edge = 0; edge < in[1].size(); edge++) graph.addEdge(graph.nodeFromId(in[1][edge]), graph.nodeFromId(in[2][edge]));
  };
  // Without weights, building the graph is much of the work on both sides, so it counts.
  if (in.size() == 3)
    return timed([&] {
      build();
      lemon::MaxMatching<Graph> matching(graph);
      matching.run();
      return matching.matchingSize();
    });
  build();
  Graph::EdgeMap<long long> weight(graph);
  for (Graph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge) weight[edge] = in[3][graph.id(edge)];
  return timed([&] {
    lemon::MaxWeightedMatching<Graph, Graph::EdgeMap<long long>> matching(graph, weight);
    matching.run();
    return matching.matchingWeight();
  });
}
