"""Opens each exported folder in PyPSA, plots it, and writes the flows of its DC and AC power flows beside it.

Usage: power_flows.py FOLDER...
FOLDER.flows gets a row for each branch and snapshot: its name, the snapshot's number, and the two flows in MW.
"""

import logging
import sys
import warnings
from pathlib import Path

import matplotlib
import pandas as pd
import pypsa


def branch_flows(n):
    return pd.concat([n.lines_t.p0, n.transformers_t.p0], axis=1).reset_index(drop=True).unstack()


def main(folders):
    logging.disable(logging.CRITICAL)
    warnings.simplefilter("ignore")
    matplotlib.use("agg")
    pd.options.future.infer_string = False  # PyPSA 1.1.2 cannot plot with the strings of pandas 3.
    for folder in folders:
        n = pypsa.Network(folder)
        n.plot(geomap=False)
        assert n.generators_t.status.shape == n.generators_t.p.shape
        n.lpf()
        linear = branch_flows(n)
        assert n.pf()["converged"].all().all()
        pd.concat([linear, branch_flows(n)], axis=1).to_csv(Path(f"{folder}.flows"), header=False)


if __name__ == "__main__":
    main(sys.argv[1:])
