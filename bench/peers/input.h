// Shared by the C++ peers: the benchmark's binary input, and a stopwatch that prints "answer milliseconds".
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

using Column = std::vector<int>;

// Each column is a 32-bit length and then that many 32-bit values. The first column holds the sizes.
// A negative length stands before doubles, which only peers.py reads.
inline std::vector<Column> readColumns(const char* path) {
  std::FILE* file = std::fopen(path, "rb");
  std::vector<Column> columns;
  for (int length; file && std::fread(&length, 4, 1, file) == 1;) {
    columns.emplace_back(length);
    if (std::fread(columns.back().data(), 4, length, file) != size_t(length)) std::exit(1);
  }
  if (columns.empty()) std::exit(1);
  return columns;
}

template <class Solve>
int timed(Solve solve) {
  auto start = std::chrono::steady_clock::now();
  long long answer = solve();
  std::printf("%lld %.3f\n", answer, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  return 0;
}
