"""Time SciPy on line instances: a row of demand and a row of supply for each."""

import json
import sys
import time

import numpy as np
from scipy.optimize import linear_sum_assignment

rows = [np.array(line.split(), dtype=float) for line in sys.stdin]
instances = list(zip(rows[0::2], rows[1::2]))
best = [float("inf")] * len(instances)
costs = [0.0] * len(instances)
for _ in range(int(sys.argv[1])):
    for i, (demand, supply) in enumerate(instances):
        start = time.perf_counter()
        matrix = np.abs(demand[:, None] - supply[None, :])
        costs[i] = float(matrix[linear_sum_assignment(matrix)].sum())
        best[i] = min(best[i], time.perf_counter() - start)
json.dump({"Seconds": sum(best) / len(best), "Costs": costs}, sys.stdout)
