using Headroom.Grid.Tables;

namespace Headroom.Grid.Cases;

/// <summary>The tables of a case folder that describe its equipment. docs/case-format.md explains each column.</summary>
internal static class FleetColumns
{
    public static string[] Storage { get; } =
        ["energy_mwh", "initial_mwh", "final_mwh", "charge_efficiency", "discharge_efficiency", "reserve_duration_h", "cycle_cost_per_mwh"];

    /// <summary>The columns of a generator that a governor model replaces.</summary>
    public static string[] ReheatForm { get; } = ["droop", "governor_s", "turbine_s", "reheat_s", "hp_fraction"];

    public static string[] PlantResponse { get; } = ["droop", "min_gain", "max_gain", "converter_s", "reserve_cost_per_mwh"];

    public static TableColumns Generators { get; } = new(
        Required:
        [
            "id", "min_mw", "max_mw", "ramp_mw_per_min", "min_up_h", "min_down_h", "startup_cost", "reserve_cost_per_mwh",
            "inertia_s", "droop", "min_gain", "max_gain", "governor_s", "turbine_s", "reheat_s", "hp_fraction",
        ],
        Optional:
        [
            "bus", "initial_h", "initial_mw", "ramp_down_mw_per_min", "startup_limit_mw", "shutdown_limit_mw", "must_run", "shutdown_cost",
            "rating_mva", "damping",
        ],
        Textual: ["id", "must_run"]);

    public static TableColumns CostCurves { get; } = new(["generator", "mw", "cost_per_h"], Optional: [], Textual: ["generator"]);

    public static TableColumns StartupCosts { get; } = new(["generator", "off_h", "cost"], Optional: [], Textual: ["generator"]);

    public static TableColumns Flexible { get; } = new(
        Required: ["id", "min_mw", "max_mw", "base_mw", "reserve_cost_per_mwh", "droop", "min_gain", "max_gain", "converter_s"],
        Optional: ["bus", "contingency", .. Storage, "inertia_s", "trigger_deviation_hz", "trigger_delay_s"],
        Textual: ["id", "contingency"]);

    public static TableColumns Contingencies { get; } = new(["id", "resource"], Optional: [], Textual: ["id", "resource"]);

    public static TableColumns Renewables { get; } = new(
        ["id", "kind", "capacity_mw"], Optional: ["bus", "contingency", .. PlantResponse], Textual: ["id", "kind", "contingency"]);

    public static TableColumns Outages { get; } = new(
        ["generator", "start", "end"], Optional: ["available_mw"], Textual: ["generator", "start", "end"]);

    /// <summary>The same columns in a case with a network, where everything must stand at a bus.</summary>
    public static TableColumns AtBuses(this TableColumns columns) =>
        columns.Optional.Contains("bus")
            ? columns with { Required = [.. columns.Required, "bus"], Optional = [.. columns.Optional.Except(["bus"])] }
            : columns;

    /// <summary>The generators' columns in a case whose governor models may make some of them needless.</summary>
    public static TableColumns BesideModels(this TableColumns columns)
    {
        string[] replaced = ["inertia_s", .. ReheatForm];
        return columns with { Required = [.. columns.Required.Except(replaced)], Optional = [.. columns.Optional, .. replaced] };
    }
}
