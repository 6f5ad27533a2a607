"""A made-up power system for PyPSA: wind, sun, gas and batteries on a meshed grid, under a limit on CO2."""

import numpy as np
import pandas as pd
import pypsa


def make_network(buses: int = 10, hours: int = 168, years: int = 5, seed: int = 1) -> pypsa.Network:
    """Returns a network with a scenario for each weather year. Its hours stand for a whole year."""
    draw = np.random.default_rng(seed)
    network = pypsa.Network()
    network.set_snapshots(pd.date_range("2030-01-01", periods=hours, freq="h"))
    network.snapshot_weightings.loc[:, ["objective", "generators"]] = 8760 / hours
    network.add("Carrier", ["AC", "wind", "solar", "gas", "battery", "shed"], co2_emissions=[0, 0, 0, 0.2, 0, 0])
    names = [f"bus {number}" for number in range(buses)]
    network.add("Bus", names, carrier="AC")

    def at_each_bus(component: str, carrier: str, **attributes: object) -> None:
        network.add(component, names, suffix=f" {carrier}", bus=names, carrier=carrier, **attributes)

    def hourly(values: object) -> pd.DataFrame:
        return pd.DataFrame(values, network.snapshots, names)

    day = 2 * np.pi * np.arange(hours) / 24
    peaks = draw.uniform(500, 2000, buses)
    at_each_bus("Load", "AC", p_set=hourly(np.outer(1 + 0.2 * np.sin(day - 2.4), peaks)))
    for carrier, cost in {"wind": 115_000, "solar": 52_000}.items():
        costs = cost * draw.uniform(0.87, 1.13, buses)
        at_each_bus("Generator", carrier, p_nom_extendable=True, capital_cost=costs, p_max_pu=hourly(1.0))
    fuel = draw.uniform(60, 80, buses)
    at_each_bus("Generator", "gas", p_nom_extendable=True, capital_cost=50_000, marginal_cost=fuel, efficiency=0.45)
    at_each_bus("Generator", "shed", p_nom=10_000, marginal_cost=3000)
    battery = {"max_hours": 4, "efficiency_store": 0.95, "efficiency_dispatch": 0.95, "cyclic_state_of_charge": True}
    at_each_bus("StorageUnit", "battery", p_nom_extendable=True, capital_cost=70_000, **battery)
    ring = [(bus, (bus + 1) % buses) for bus in range(buses)]
    for start, end in ring + [(bus, bus + buses // 2) for bus in range(0, buses // 2, 2)]:
        ends = {"bus0": names[start], "bus1": names[end], "x": 0.1, "r": 0.01, "carrier": "AC"}
        cost = draw.uniform(10_000, 30_000)
        network.add("Line", f"line {len(network.lines)}", s_nom_extendable=True, capital_cost=cost, **ends)
    network.add("GlobalConstraint", "co2", carrier_attribute="co2_emissions", sense="<=", constant=700 * peaks.sum())

    network.set_scenarios({str(2015 + year): 1 / years for year in range(years)})
    for year in network.scenarios:
        weather = 1.1 * _drifting(draw, 0.96, (hours, 1)) + 0.8 * _drifting(draw, 0.9, (hours, buses))
        clearness = np.repeat(draw.uniform(0.3, 0.9, (hours // 24 + 1, buses)), 24, axis=0)[:hours]
        shares = {"wind": 1 / (1 + np.exp(0.8 - weather)), "solar": np.maximum(0, -np.cos(day))[:, None] * clearness}
        for carrier, share in shares.items():
            network.generators_t.p_max_pu[[(year, f"{name} {carrier}") for name in names]] = share.round(4)
    return network


def _drifting(draw: np.random.Generator, memory: float, shape: tuple[int, int]) -> np.ndarray:
    """Returns standard normal values, each row of which follows the last."""
    values = draw.normal(size=shape)
    for hour in range(1, len(values)):
        values[hour] = memory * values[hour - 1] + np.sqrt(1 - memory**2) * values[hour]
    return values
