#include <lemon/cost_scaling.h>
#include <lemon/dimacs.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <fstream>

#include "input.h"

using Graph = lemon::SmartDigraph;

template <class Method>
int solve(const std::vector<Column>& in) {
  Graph graph;
  for (int node = 0; node < in[0][0]; node++) graph.addNode();
  for (size_t arc = 0; arc < in[1].size(); arc++) graph.addArc(graph.nodeFromId(in[1][arc]), graph.nodeFromId(in[2][arc]));
  Graph::ArcMap<int> capacity(graph), cost(graph);
  Graph::NodeMap<int> supply(graph);
  for (Graph::ArcIt arc(graph); arc != lemon::INVALID; ++arc) capacity[arc] = in[3][graph.id(arc)], cost[arc] = in[4][graph.id(arc)];
  for (Graph::NodeIt node(graph); node != lemon::INVALID; ++node) supply[node] = in[5][graph.id(node)];
  return timed([&] {
    Method method(graph);
    return method.upperMap(capacity).costMap(cost).supplyMap(supply).run() == Method::OPTIMAL ? method.template totalCost<long long>() : -1;
  });
}

int main(int, char** args) {
  std::string method = args[1];
  if (method == "simplex") return solve<lemon::NetworkSimplex<Graph, int, int>>(readColumns(args[2]));
  if (method == "scaling") return solve<lemon::CostScaling<Graph, int, int>>(readColumns(args[2]));
  return timed([&] {
    std::ifstream file(args[2]);
    Graph graph;
    Graph::ArcMap<int> lower(graph), capacity(graph), cost(graph);
    Graph::NodeMap<int> supply(graph);
    Graph::Node source, sink;
    if (method == "read-max") lemon::readDimacsMax(file, graph, capacity, source, sink);
    else lemon::readDimacsMin(file, graph, lower, capacity, cost, supply);
    return graph.arcNum();
  });
}
