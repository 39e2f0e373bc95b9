using Google.Protobuf.WellKnownTypes;
using Headroom.Grid.Input;
using Headroom.Grid.Rules;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Turns a row of an equipment table into its message. The rules are applied afterwards.</summary>
internal sealed class FleetRecords(bool hasNetwork, DynamicsReader dynamics)
{
    public static Outage Outage(Record row, RecordTimes times)
    {
        var isOpen = row.IsBlank("end");
        if (!isOpen && TimeText.Parse(row.Text("end")) is { ClockS: null })
        {
            row.Warn("end", "has no time of day, so the outage ends as that day begins");
        }

        // Where the clocks repeat an hour, the outage is given its longer reading.
        return new Outage
        {
            Generator = row.Text("generator"),
            Start = times.Read(row, "start") is { } start ? new Timestamp { Seconds = start.EarlyS } : null,
            End = !isOpen && times.Read(row, "end") is { } end ? new Timestamp { Seconds = end.LateS } : null,
            AvailableMw = row.OptionalNumber("available_mw") ?? 0,
        };
    }

    public Generator Generator(Record row)
    {
        var id = row.Text("id");
        var hasReheatForm = !dynamics.GivesGovernor(id) && row.OptionalNumber("max_mw") != 0;
        var unit = new Generator
        {
            Id = id,
            Bus = Bus(row),
            MinMw = row.Number("min_mw"),
            MaxMw = row.Number("max_mw"),
            RampMwPerMin = row.Number("ramp_mw_per_min"),
            MinUpH = row.Number("min_up_h"),
            MinDownH = row.Number("min_down_h"),
            StartupCost = row.Number("startup_cost"),
            ReserveCostPerMwh = row.Number("reserve_cost_per_mwh"),
            InertiaS = Figure("inertia_s", isNeeded: !dynamics.GivesInertia(id)),
            Droop = Figure("droop", hasReheatForm),
            MinGain = row.Number("min_gain"),
            MaxGain = row.Number("max_gain"),
            GovernorS = Figure("governor_s", hasReheatForm),
            TurbineS = Figure("turbine_s", hasReheatForm),
            ReheatS = Figure("reheat_s", hasReheatForm),
            HpFraction = Figure("hp_fraction", hasReheatForm),
            MustRun = row.Flag("must_run") ?? false,
            ShutdownCost = row.OptionalNumber("shutdown_cost") ?? 0,
            RatingMva = row.OptionalNumber("rating_mva") ?? 0,
            Damping = row.OptionalNumber("damping") ?? 0,
        };
        IfGiven("initial_h", value => unit.InitialH = value);
        IfGiven("initial_mw", value => unit.InitialMw = value);
        IfGiven("ramp_down_mw_per_min", value => unit.RampDownMwPerMin = value);
        IfGiven("startup_limit_mw", value => unit.StartupLimitMw = value);
        IfGiven("shutdown_limit_mw", value => unit.ShutdownLimitMw = value);
        return unit;

        double Figure(string column, bool isNeeded) =>
            !isNeeded ? row.OptionalNumber(column) ?? 0
            : dynamics.NamesAny ? Needed(row, column, "no model gives it for this unit")
            : row.Number(column);

        void IfGiven(string column, Action<double> set)
        {
            if (row.OptionalNumber(column) is { } value)
            {
                set(value);
            }
        }
    }

    public FlexibleResource Flexible(Record row)
    {
        var trigger = Trigger(row);
        var resource = new FlexibleResource
        {
            Id = row.Text("id"),
            Bus = Bus(row),
            MinMw = row.Number("min_mw"),
            MaxMw = row.Number("max_mw"),
            BaseMw = row.Number("base_mw"),
            ReserveCostPerMwh = row.Number("reserve_cost_per_mwh"),
            Droop = trigger is null ? row.Number("droop") : row.OptionalNumber("droop") ?? 0,
            MinGain = row.Number("min_gain"),
            MaxGain = row.Number("max_gain"),
            ConverterS = row.Number("converter_s"),
            Storage = Storage(row),
            InertiaS = row.OptionalNumber("inertia_s") ?? 0,
            Trigger = trigger,
        };
        if (row.Flag("contingency") is { } isContingency)
        {
            resource.Contingency = isContingency;
        }

        return resource;
    }

    public Plant Plant(Record row)
    {
        var text = row.Text("kind");
        var kind = Names.Key(text) switch
        {
            "wind" => PlantKind.Wind,
            "solar" or "pv" => PlantKind.Solar,
            "other" => PlantKind.Other,
            _ => PlantKind.Unspecified,
        };
        if (kind == PlantKind.Unspecified && text.Length > 0)
        {
            row.Problem("kind", $"must be wind, solar or other, not {Quote(text)}{Names.Suggestion(text, ["wind", "solar", "other"])}");
        }

        // A droop without a gain would otherwise leave the plant without response, and without a word.
        var maxGain = row.OptionalNumber("max_gain") ?? (row.OptionalNumber("droop") is null ? 0 : 1);
        double Response(string column) => maxGain > 0 ? Needed(row, column, "the plant responds") : row.OptionalNumber(column) ?? 0;
        return new Plant
        {
            Id = row.Text("id"),
            Bus = Bus(row),
            Kind = kind,
            CapacityMw = row.Number("capacity_mw"),
            Contingency = row.Flag("contingency") ?? false,
            Droop = Response("droop"),
            MinGain = row.OptionalNumber("min_gain") ?? 0,
            MaxGain = maxGain,
            ConverterS = Response("converter_s"),
            ReserveCostPerMwh = row.OptionalNumber("reserve_cost_per_mwh") ?? 0,
        };
    }

    /// <summary>A figure of an optional column that this row cannot do without.</summary>
    private static double Needed(Record row, string column, string reason)
    {
        var value = row.OptionalNumber(column);
        if (value is null)
        {
            row.Problem(column, $"needs a value, since {reason}");
        }

        return value ?? double.NaN;
    }

    private static ResponseTrigger? Trigger(Record row) =>
        row.OptionalNumber("trigger_deviation_hz") is null && row.OptionalNumber("trigger_delay_s") is null ? null : new ResponseTrigger
        {
            DeviationHz = Needed(row, "trigger_deviation_hz", "trigger_delay_s says that this is triggered response"),
            DelayS = Needed(row, "trigger_delay_s", "trigger_deviation_hz says that this is triggered response"),
        };

    private static Storage? Storage(Record row)
    {
        if (row.OptionalNumber("energy_mwh") is not { } energyMwh)
        {
            if (FleetColumns.Storage.FirstOrDefault(column => row.OptionalNumber(column) is not null) is { } given)
            {
                row.Problem("energy_mwh", $"needs a value, since {given} says that this is storage");
            }

            return null;
        }

        var initialMwh = row.OptionalNumber("initial_mwh") ?? (energyMwh / 2);
        return new Storage
        {
            EnergyMwh = energyMwh,
            InitialMwh = initialMwh,
            FinalMwh = row.OptionalNumber("final_mwh") ?? Math.Max(Math.Min(initialMwh, energyMwh), 0),
            ChargeEfficiency = row.OptionalNumber("charge_efficiency") ?? 1,
            DischargeEfficiency = row.OptionalNumber("discharge_efficiency") ?? 1,
            ReserveDurationH = row.OptionalNumber("reserve_duration_h") ?? 1,
            CycleCostPerMwh = row.OptionalNumber("cycle_cost_per_mwh") ?? 0,
        };
    }

    private int Bus(Record row)
    {
        var number = hasNetwork ? row.Number("bus") : row.OptionalNumber("bus") ?? 0;
        if (double.IsInteger(number) && number is >= 0 and <= int.MaxValue)
        {
            return (int)number;
        }

        if (!double.IsNaN(number))
        {
            row.Problem("bus", $"{Show(number)} is not a bus number");
        }

        return SystemRules.UnreadBus;
    }
}
