"""Writes seeded random PyPSA networks, and PyPSA's own optimum of each.

Usage: random_networks.py FOLDER FIRST_SEED COUNT
Each network goes to FOLDER/SEED as CSV and to FOLDER/SEED.nc. FOLDER/optima.csv gets its optimum, or inf.
"""

import logging
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pypsa

SNAPSHOTS = 6


class RandomNetwork:
    def __init__(self, seed):
        self.random = np.random.default_rng(seed)
        self.n = n = pypsa.Network()
        n.set_snapshots(pd.date_range("2030-03-01", periods=SNAPSHOTS, freq=self.random.choice(["h", "30min", "3h"])))
        self.is_weighted = seed % 2 == 1
        for column in n.snapshot_weightings if self.is_weighted else []:
            n.snapshot_weightings[column] = self.random.uniform(0.5, 3, SNAPSHOTS).round(2)
        self.add_grid()
        for index in range(4):
            self.add_unit(f"unit {index}")
        self.add_other_generators()
        self.add_stores()
        self.add_links()
        if self.chance(0.6):
            n.add("GlobalConstraint", "CO2 limit", carrier_attribute="co2_emissions", sense="<=", constant=self.number(100, 500))

    def chance(self, share):
        return bool(self.random.random() < share)

    def number(self, least, most):
        return round(float(self.random.uniform(least, most)), 3)

    def varying(self, least, most):
        series = pd.Series(self.random.uniform(least, most, SNAPSHOTS).round(3), self.n.snapshots)
        return series if self.chance(0.5) else self.number(least, most)

    def with_gaps(self, least, most):
        series = pd.Series(np.nan, self.n.snapshots)
        series.iloc[self.random.integers(SNAPSHOTS)] = self.number(least, most)
        return series

    def some(self, share=0.5, **attributes):
        return {name: value for name, value in attributes.items() if self.chance(share)}

    def bus(self):
        return str(self.random.choice(self.n.buses.index))

    def add_grid(self):
        n = self.n
        n.add("Carrier", ["gas", "coal", "wind"], co2_emissions=[0.2, 0.34, 0])
        n.add("Bus", ["NA", "01", "1"], v_nom=380)
        n.add("Bus", ["low", "lower"], v_nom=110)
        n.add("Bus", ["dc a", "dc b", "dc c"], v_nom=200, carrier="DC")
        n.add("Bus", "heat", carrier="heat")
        for name, bus0, bus1 in [("a", "NA", "01"), ("b", "01", "1"), ("c", "1", "NA"), ("d", "low", "lower")]:
            typed = {"type": "Al/St 240/40 4-bundle 380.0", "length": self.number(20, 90), "num_parallel": int(self.random.integers(1, 3))}
            impedance = typed if self.chance(0.5) else {"x": self.number(3, 30), "r": 1}
            n.add("Line", name, bus0=bus0, bus1=bus1, s_nom=self.number(20, 80), **impedance, **self.some(0.2, s_max_pu=self.varying(0.5, 1)))
        if self.is_weighted:
            n.add("Line", "out", bus0="low", bus1="01", x=1, s_nom=500, active=False)
        for name, bus0, bus1 in [("e", "dc a", "dc b"), ("f", "dc b", "dc c"), ("g", "dc c", "dc a")]:
            n.add("Line", name, bus0=bus0, bus1=bus1, r=self.number(1, 5), x=self.number(1, 5), s_nom=self.number(10, 30))
        for name, bus0, bus1 in [("a", "NA", "low"), ("t", "1", "lower")]:
            options = self.some(tap_ratio=self.number(0.9, 1.1), phase_shift=5, b=0.01, r=0.01)
            n.add("Transformer", name, bus0=bus0, bus1=bus1, x=self.number(0.02, 0.1), s_nom=self.number(30, 90), **options)
        for bus in n.buses.index:
            n.add("Load", bus, bus=bus, p_set=self.varying(-3, 35))
            n.add("Generator", f"shed {bus}", bus=bus, p_nom=1e5, sign=1e-3, marginal_cost=0.9)
            n.add("Generator", f"dump {bus}", bus=bus, p_nom=300, p_min_pu=-1, p_max_pu=0, marginal_cost=-self.number(50, 300))
        n.add("Load", "rare", bus=self.bus(), p_set=self.with_gaps(0, 10))
        n.add("Load", "idle", bus=self.bus(), p_set=500, active=False)

    def add_unit(self, name):
        times = self.some(min_up_time=3, min_down_time=int(self.random.integers(1, 4)), up_time_before=int(self.random.integers(0, 3)))
        if times.get("up_time_before") == 0 or "min_up_time" not in times:
            times |= self.some(down_time_before=1)
        ramps = self.some(
            0.4, ramp_limit_up=self.number(0.2, 0.6), ramp_limit_down=self.number(0.2, 0.6),
            ramp_limit_start_up=self.number(0.3, 0.9), ramp_limit_shut_down=self.number(0.4, 0.9))
        size = self.number(30, 90)
        others = self.some(start_up_cost=self.number(0, 900), shut_down_cost=self.number(0, 300), p_max_pu=self.varying(0.6, 1), p_init=0.4 * size)
        others |= {} if self.is_weighted else self.some(stand_by_cost=self.number(0, 200))
        self.n.add(
            "Generator", name, bus=self.bus(), committable=True, p_nom=size, p_min_pu=self.varying(0.1, 0.4), marginal_cost=self.varying(15, 70),
            carrier=str(self.random.choice(["gas", "coal"])), efficiency=self.number(0.3, 0.6), **times, **ramps, **others)

    def add_other_generators(self):
        n = self.n
        n.add("Generator", "o'wind", bus=self.bus(), carrier="wind", p_nom=120, p_max_pu=self.varying(0.1, 1), marginal_cost=self.number(-40, 2),
              **self.some(p_set=self.with_gaps(0, 10), e_sum_max=self.number(100, 400)))
        n.add("Generator", "slow", bus=self.bus(), carrier="coal", p_nom=50, marginal_cost=self.varying(10, 80), ramp_limit_up=0.2,
              **self.some(ramp_limit_down=0.1, p_init=20, e_sum_min=60))
        n.add("Generator", "buyer", bus=self.bus(), p_nom=15, sign=-1, marginal_cost=self.varying(-70, -20))
        n.add("Generator", "closed", bus=self.bus(), p_nom=900, active=False)

    def add_stores(self):
        for index in range(2):
            options = self.some(
                efficiency_store=self.varying(0.7, 1), efficiency_dispatch=self.varying(0.7, 1), standing_loss=self.varying(0, 0.05),
                inflow=self.varying(0, 25), spill_cost=self.varying(0, 9), marginal_cost=self.varying(0, 6), marginal_cost_storage=self.varying(0, 1),
                cyclic_state_of_charge=True, state_of_charge_initial=10, p_min_pu=self.varying(-1, -0.5), p_max_pu=self.varying(0.5, 1))
            options |= self.some(0.2, state_of_charge_set=self.with_gaps(0, 4), p_set=self.with_gaps(-1, 0))
            self.n.add("StorageUnit", f"unit {index}", bus=self.bus(), p_nom=20, max_hours=self.number(1, 4), **options)
        options = self.some(
            e_cyclic=True, e_initial=15, e_min_pu=self.varying(0, 0.2), e_max_pu=self.varying(0.6, 1), standing_loss=self.varying(0, 0.05),
            marginal_cost=self.varying(0, 6), marginal_cost_storage=self.varying(0, 1))
        self.n.add("Store", "heat", bus="heat", e_nom=60, **options, **self.some(0.2, e_set=self.with_gaps(15, 30)))

    def add_links(self):
        for name, bus0, bus1 in [("to dc", "NA", "dc a"), ("from dc", "dc b", "lower"), ("heat", "01", "heat")]:
            options = self.some(efficiency=self.number(0.8, 3 if name == "heat" else 1), p_min_pu=self.varying(-1, 0), p_max_pu=self.varying(0.5, 1), marginal_cost=self.varying(0, 4))
            options |= {"ramp_limit_up": 0.3, "ramp_limit_down": 0.3} if self.chance(0.3) else self.some(0.2, p_set=self.with_gaps(0, 10))
            self.n.add("Link", name, bus0=bus0, bus1=bus1, p_nom=40, **options)


def main(folder, first_seed, count):
    logging.disable(logging.CRITICAL)
    warnings.simplefilter("ignore")
    lines = []
    for seed in range(first_seed, first_seed + count):
        n = RandomNetwork(seed).n
        n.export_to_csv_folder(folder / str(seed))
        n.export_to_netcdf(folder / f"{seed}.nc", **({"compression": {"zlib": True, "complevel": 4}} if seed % 2 else {}))
        status, _ = n.optimize(solver_name="highs", log_to_console=False, solver_options={"mip_rel_gap": 0, "threads": 1})
        lines.append(f"{seed},{n.objective if status == 'ok' else 'inf'}\n")
    (folder / "optima.csv").write_text("".join(lines))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
