#include <lemon/gomory_hu.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/smart_graph.h>
#include "input.h"
using Graph = lemon::SmartGraph;

// For the tree, the answer is the sum of its weights.
int main(int, char** args) {
  auto in = readColumns(args[2]);
  Graph graph;
  for (int node = 0; node < in[0][0]; node++) graph.addNode();
  for (size_t edge = 0; edge < in[1].size(); edge++) graph.addEdge(graph.nodeFromId(in[1][edge]), graph.nodeFromId(in[2][edge]));
  Graph::EdgeMap<int> weight(graph);
  for (Graph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge) weight[edge] = in[3][graph.id(edge)];
  if (std::string(args[1]) == "cut")
    return timed([&] {
      lemon::NagamochiIbaraki<Graph> cut(graph, weight);
      cut.run();
      return cut.minCutValue();
    });
  return timed([&] {
    lemon::GomoryHu<Graph> tree(graph, weight);
    tree.run();
    long long total = 0;
    for (Graph::NodeIt node(graph); node != lemon::INVALID; ++node)
      if (tree.predNode(node) != lemon::INVALID) total += tree.predValue(node);
    return total;
  });
}
