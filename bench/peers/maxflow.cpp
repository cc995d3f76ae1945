#include <maxflow.h>

#include <memory>

#include "input.h"

// Arcs at the ends become terminal weights, and an arc that is followed by its opposite shares an edge with it.
int main(int, char** args) {
  auto in = readColumns(args[2]);
  const Column &from = in[1], &to = in[2], &capacity = in[3];
  int source = in[0][1], sink = in[0][2];
  std::unique_ptr<maxflow::Graph_III> graph;
  long long direct = 0;
  auto build = [&] {
    size_t inner = 0;
    for (size_t arc = 0; arc < from.size(); arc++) inner += from[arc] != source && to[arc] != sink;
    graph = std::make_unique<maxflow::Graph_III>(in[0][0], inner);
    graph->add_node(in[0][0]);
    for (size_t arc = 0; arc < from.size(); arc++) {
      int u = from[arc], v = to[arc], forth = capacity[arc];
      if (u == v || u == sink || v == source) continue;
      if (u == source && v == sink) direct += forth;
      else if (u == source) graph->add_tweights(v, forth, 0);
      else if (v == sink) graph->add_tweights(u, 0, forth);
      else graph->add_edge(u, v, forth, arc + 1 < from.size() && from[arc + 1] == v && to[arc + 1] == u ? capacity[++arc] : 0);
    }
  };
  if (std::string(args[1]) != "build") build();
  return timed([&] {
    if (!graph) build();
    return direct + graph->maxflow();
  });
}
