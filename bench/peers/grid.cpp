#include <maxflow.h>

#include "input.h"

// The first column has the three sizes and then the steps. The others are the two terms, and the weights of each step.
int main(int, char** args) {
  auto in = readColumns(args[2]);
  int width = in[0][0], height = in[0][1], depth = in[0][2], steps = in.size() - 3, count = width * height * depth;
  return timed([&] {
    auto& graph = *new maxflow::Graph_III(count, count * steps);
    graph.add_node(count);
    for (int z = 0, pixel = 0; z < depth; z++)
      for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++, pixel++) {
          graph.add_tweights(pixel, in[1][pixel], in[2][pixel]);
          for (int k = 0; k < steps; k++) {
            int a = x + in[0][3 * k + 3], b = y + in[0][3 * k + 4], c = z + in[0][3 * k + 5], weight = in[3 + k][pixel];
            if (a >= 0 && a < width && b >= 0 && b < height && c < depth) graph.add_edge(pixel, a + width * (b + height * c), weight, weight);
          }
        }
    return graph.maxflow();
  });
}
