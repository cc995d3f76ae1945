#include <suitesparse/btf.h>

#include "input.h"

// A largest matching; or with "order", the block triangular form too. Our rows are its columns.
int main(int, char** args) {
  auto in = readColumns(args[2]);
  int rows = in[0][0], columns = in[0][1];
  Column start(rows + 2), items(in[1].size()), match(columns), scratch(5 * size_t(rows));
  for (int row : in[1]) start[row + 2]++;
  for (int row = 0; row <= rows; row++) start[row + 1] += start[row];
  for (size_t entry = 0; entry < items.size(); entry++) items[start[in[1][entry] + 1]++] = in[2][entry];
  double work;
  if (std::string(args[1]) == "order") {
    Column rowOrder(rows), blockStart(rows + 1);
    return timed([&] {
      int matched;
      btf_order(rows, start.data(), items.data(), 0, &work, rowOrder.data(), match.data(), blockStart.data(), &matched, scratch.data());
      return matched;
    });
  }
  return timed([&] { return btf_maxtrans(columns, rows, start.data(), items.data(), 0, &work, match.data(), scratch.data()); });
}
