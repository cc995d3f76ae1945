"""The peers that Python reaches: peers.py METHOD FILE prints the answer and the milliseconds. See input.h for the file."""
import sys
import time

import numpy as np


def read_columns(path):
    data, columns, at = np.fromfile(path, dtype=np.int32), [], 0
    while at < len(data):
        length = int(data[at])
        words = data[at + 1 : at + 1 + (length if length >= 0 else -2 * length)]
        columns.append(words if length >= 0 else words.copy().view(np.float64))
        at += 1 + len(words)
    return columns


def ortools_max_flow(sizes, tails, heads, capacity):
    from ortools.graph.python.max_flow import SimpleMaxFlow

    flow = SimpleMaxFlow()
    flow.add_arcs_with_capacity(tails, heads, capacity.astype(np.int64))
    return lambda: flow.optimal_flow() if flow.solve(int(sizes[1]), int(sizes[2])) == flow.OPTIMAL else -1


def ortools_search(sizes, tails, heads, capacity):
    """What one would do for costflow: halve the range of the cap, in millionths, with a maximum flow for each try."""
    from ortools.graph.python.max_flow import SimpleMaxFlow
    units = capacity.astype(np.int64) * 10**6

    def flow_under(cap):
        flow = SimpleMaxFlow()
        flow.add_arcs_with_capacity(tails, heads, np.minimum(units, cap))
        flow.solve(int(sizes[1]), int(sizes[2]))
        return flow.optimal_flow()

    def search():
        low, high = 0, int(units.max())
        most = flow_under(high)
        while high - low > 10:
            middle = (low + high) // 2
            low, high = (low, middle) if flow_under(middle) == most else (middle, high)
        return high / 10**6

    return search


def ortools_min_cost(sizes, tails, heads, capacity, cost, supply):
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    flow = SimpleMinCostFlow()
    flow.add_arcs_with_capacity_and_unit_cost(tails, heads, capacity.astype(np.int64), cost.astype(np.int64))
    flow.set_nodes_supplies(np.arange(sizes[0], dtype=np.int32), supply.astype(np.int64))
    return lambda: flow.optimal_cost() if flow.solve() == flow.OPTIMAL else -1


def ortools_assign(sizes, rows, columns, cost):
    from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

    if sizes[0] != sizes[1] or np.any(cost % 1) or cost.max() > 1e12:
        return None
    if len(rows) == 0:
        rows, columns = np.divmod(np.arange(len(cost), dtype=np.int32), sizes[1])
    pairing = SimpleLinearSumAssignment()
    pairing.add_arcs_with_cost(rows, columns, cost.astype(np.int64))
    return lambda: pairing.optimal_cost() if pairing.solve() == pairing.OPTIMAL else -1


def ortools_partial(sizes, rows, columns, cost):
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    flow = SimpleMinCostFlow()
    flow.add_arcs_with_capacity_and_unit_cost(rows, columns + sizes[0], np.ones(len(cost), np.int64), cost.astype(np.int64))
    flow.set_nodes_supplies(np.arange(sizes.sum(), dtype=np.int32), np.repeat([1, -1], sizes))
    return lambda: flow.optimal_cost() if flow.solve_max_flow_with_min_cost() == flow.OPTIMAL else -1


def pot_transport(sizes, tails, heads, capacity, cost, supply):
    import ot

    stock, need = supply[supply > 0].astype(float), -supply[supply < 0].astype(float)
    if len(cost) != len(stock) * len(need) or np.any(supply[tails] <= 0):
        return None
    table = cost.astype(float).reshape(len(stock), len(need))
    return lambda: round(ot.emd(stock, need, table, numItermax=10**9, log=True)[1]["cost"])


def pot_emd(sizes, stock, need, cost):
    import ot
    given = stock.astype(float), need.astype(float), cost.astype(float).reshape(sizes)
    return lambda: ot.emd(*given, numItermax=10**9, log=True)[1]["cost"]


def pot_points(sizes, stock, need, first, second):
    import ot
    clouds = first.reshape(len(stock), -1), second.reshape(len(need), -1)
    given = stock / stock.sum(), need / need.sum(), ot.dist(*clouds)
    return lambda: ot.emd2(*given, numItermax=10**9)


def scipy_line(sizes, stock, need, first, second):
    from scipy.stats import wasserstein_distance
    return lambda: wasserstein_distance(first, second, stock, need)


def ortools_capacities(sizes, cost):
    count, width, room = map(int, sizes)
    rows, columns = np.divmod(np.arange(len(cost), dtype=np.int32), width)
    supply = np.repeat([1, -room], [count, width])
    return ortools_min_cost([count + width], rows, columns + count, np.ones(len(cost)), cost, supply)


def lap_assign(sizes, rows, columns, cost):
    import lap

    if len(cost) != int(sizes[0]) * int(sizes[1]):
        return None
    dense = cost.astype(float).reshape(sizes)
    return lambda: lap.lapjv(dense, extend_cost=sizes[0] != sizes[1])[0]


def scipy_match(sizes, rows, columns):
    from scipy.sparse import csgraph, csr_matrix

    matrix = csr_matrix((np.ones(len(rows), dtype=bool), (rows, columns)), shape=tuple(sizes))
    return lambda: (csgraph.maximum_bipartite_matching(matrix) >= 0).sum()


def scipy_assign(sizes, rows, columns, cost):
    from scipy.optimize import linear_sum_assignment
    from scipy.sparse import csgraph, csr_matrix

    if len(cost) == int(sizes[0]) * int(sizes[1]):
        dense = cost.astype(float).reshape(sizes)
        return lambda: dense[linear_sum_assignment(dense)].sum()
    matrix = csr_matrix((cost.astype(float), (rows, columns)), shape=tuple(sizes))
    return lambda: matrix[csgraph.min_weight_full_bipartite_matching(matrix)].sum()


solve = globals()[sys.argv[1]](*read_columns(sys.argv[2]))
if solve is None:
    print("unfit")
    sys.exit()
start = time.perf_counter()
answer = solve()
print(int(answer) if abs(answer) < 2**53 and answer % 1 == 0 else repr(float(answer)), (time.perf_counter() - start) * 1000)
