"""The peers that Python reaches: peers.py METHOD FILE prints the answer and the milliseconds. See input.h for the file."""
import sys
import time

import numpy as np


def read_columns(path):
    data, columns, at = np.fromfile(path, dtype=np.int32), [], 0
    while at < len(data):
        columns.append(data[at + 1 : at + 1 + data[at]])
        at += 1 + int(data[at])
    return columns


def ortools_max_flow(sizes, tails, heads, capacity):
    from ortools.graph.python.max_flow import SimpleMaxFlow

    flow = SimpleMaxFlow()
    flow.add_arcs_with_capacity(tails, heads, capacity.astype(np.int64))
    return lambda: flow.optimal_flow() if flow.solve(int(sizes[1]), int(sizes[2])) == flow.OPTIMAL else -1


def ortools_min_cost(sizes, tails, heads, capacity, cost, supply):
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    flow = SimpleMinCostFlow()
    flow.add_arcs_with_capacity_and_unit_cost(tails, heads, capacity.astype(np.int64), cost.astype(np.int64))
    flow.set_nodes_supplies(np.arange(sizes[0], dtype=np.int32), supply.astype(np.int64))
    return lambda: flow.optimal_cost() if flow.solve() == flow.OPTIMAL else -1


def ortools_assign(sizes, rows, columns, cost):
    from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

    pairing = SimpleLinearSumAssignment()
    pairing.add_arcs_with_cost(rows, columns, cost.astype(np.int64))
    return lambda: pairing.optimal_cost() if pairing.solve() == pairing.OPTIMAL else -1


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
start = time.perf_counter()
answer = solve()
print(int(answer), (time.perf_counter() - start) * 1000)
