#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>

#include "input.h"

using namespace boost;
using Arc = adjacency_list_traits<vecS, vecS, directedS>::edge_descriptor;
using NodeData = property<vertex_color_t, default_color_type, property<vertex_distance_t, long, property<vertex_predecessor_t, Arc>>>;
using ArcData = property<edge_capacity_t, long, property<edge_residual_capacity_t, long, property<edge_reverse_t, Arc>>>;

int main(int, char** args) {
  auto in = readColumns(args[2]);
  adjacency_list<vecS, vecS, directedS, NodeData, ArcData> graph(in[0][0]);
  for (size_t arc = 0; arc < in[1].size(); arc++) {
    Arc forth = add_edge(in[1][arc], in[2][arc], graph).first, back = add_edge(in[2][arc], in[1][arc], graph).first;
    put(edge_capacity, graph, forth, in[3][arc]);
    put(edge_capacity, graph, back, 0);
    put(edge_reverse, graph, forth, back);
    put(edge_reverse, graph, back, forth);
  }
  bool pushes = std::string(args[1]) == "push-relabel";
  return timed([&] { return pushes ? push_relabel_max_flow(graph, in[0][1], in[0][2]) : boykov_kolmogorov_max_flow(graph, in[0][1], in[0][2]); });
}
