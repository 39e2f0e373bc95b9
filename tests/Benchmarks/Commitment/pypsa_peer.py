"""PyPSA as the peer in a benchmark.

Usage: pypsa_peer.py write FOLDER UNITS SEED    writes a seeded random network with that many committable units
       pypsa_peer.py solve FOLDER GAP           prints PyPSA's objective
"""

import logging
import sys
import warnings

import numpy as np
import pandas as pd
import pypsa

HOURS = 24

# Share of the fleet, size in MW, cost for each MWh, least output, least hours up and down, ramp, and cost of a start for each MW.
KINDS = {
    "coal": (0.25, (200, 600), (20, 40), (0.35, 0.5), (4, 9), (0.25, 0.5), (50, 110)),
    "ccgt": (0.35, (100, 400), (40, 70), (0.3, 0.5), (2, 6), (0.5, 0.9), (30, 70)),
    "ocgt": (0.4, (20, 120), (80, 150), (0.15, 0.4), (1, 3), (1, 1), (10, 40)),
}


def add_units(n, random, count):
    for index, kind in enumerate(random.choice(list(KINDS), count, p=[figures[0] for figures in KINDS.values()])):
        size, cost, least, hours, ramp, start = (random.uniform(*span) for span in KINDS[kind][1:])
        was_on = kind == "coal" or random.random() < 0.3
        n.add(
            "Generator", f"{kind} {index}", bus=random.choice(n.buses.index), committable=True, p_nom=round(size), marginal_cost=round(cost, 2),
            p_min_pu=round(least, 2), min_up_time=int(hours), min_down_time=int(hours), ramp_limit_up=ramp, ramp_limit_down=ramp,
            ramp_limit_start_up=max(ramp, 0.6), ramp_limit_shut_down=max(ramp, 0.6), start_up_cost=round(start * size),
            stand_by_cost=round(2 * size), up_time_before=10 * was_on, down_time_before=10 * (not was_on))


def add_lines(n, random, rating_mw):
    buses = n.buses.index
    ring = [(bus, buses[(index + 1) % len(buses)]) for index, bus in enumerate(buses)]
    chords = [random.choice(buses, 2, replace=False) for _ in range(len(buses) // 2)]
    for index, (bus0, bus1) in enumerate(ring + chords):
        n.add("Line", f"line {index}", bus0=bus0, bus1=bus1, x=random.uniform(5, 30), s_nom=round(rating_mw * random.uniform(0.4, 1.2)))


def random_network(units, seed):
    random = np.random.default_rng(seed)
    n = pypsa.Network()
    n.set_snapshots(pd.date_range("2030-03-01", periods=HOURS, freq="h"))
    n.add("Bus", [f"bus {index}" for index in range(max(units // 5, 3))], v_nom=380)
    add_units(n, random, units)
    peak_mw = 0.75 * n.generators.p_nom.sum() / len(n.buses)
    add_lines(n, random, peak_mw)
    shape = 0.78 - 0.2 * np.cos(2 * np.pi * (np.arange(HOURS) - 3) / HOURS)
    for bus in n.buses.index:
        n.add("Load", bus, bus=bus, p_set=peak_mw * random.uniform(0.6, 1.4) * shape * random.uniform(0.97, 1.03, HOURS))
        n.add("Generator", f"shed {bus}", bus=bus, p_nom=2 * peak_mw, marginal_cost=3000)
        if random.random() < 0.5:
            wind = np.clip(0.4 + np.cumsum(random.normal(0, 0.08, HOURS)), 0, 1)
            n.add("Generator", f"wind {bus}", bus=bus, p_nom=peak_mw, p_max_pu=wind)
        if random.random() < 0.2:
            n.add("StorageUnit", f"store {bus}", bus=bus, p_nom=0.2 * peak_mw, max_hours=4, efficiency_store=0.9, efficiency_dispatch=0.9, cyclic_state_of_charge=True)
    return n


def main(command, folder, *figures):
    logging.disable(logging.CRITICAL)
    warnings.simplefilter("ignore")
    if command == "write":
        random_network(*map(int, figures)).export_to_csv_folder(folder)
        return
    n = pypsa.Network(folder)
    n.optimize(solver_name="highs", log_to_console=False, solver_options={"mip_rel_gap": float(figures[0]), "time_limit": 90})
    print(f"objective {n.objective}")


if __name__ == "__main__":
    main(*sys.argv[1:])
