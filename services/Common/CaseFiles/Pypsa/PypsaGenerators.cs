using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Grid.Pypsa;

/// <summary>
/// PyPSA's generators. One that is committed or has ramps becomes a generator, one that may draw power an interconnector, and any other a plant.
/// </summary>
internal sealed class PypsaGenerators(PypsaModel model)
{
    // In PyPSA a unit without capacity may stay on, which an outage would forbid.
    private const double TokenMw = 1e-9;

    private static readonly string[] Ramps = ["ramp_limit_up", "ramp_limit_down", "ramp_limit_start_up", "ramp_limit_shut_down"];

    private readonly PowerSystem system = model.System;
    private readonly Day day = model.Day;

    /// <returns>Each with its id.</returns>
    public List<(PypsaComponent Generator, string Id)> Add() => model.Active("generators").ConvertAll(generator => (generator, Add(generator)));

    private static PlantKind KindOf(string carrier) =>
        carrier.Contains("wind", StringComparison.OrdinalIgnoreCase) ? PlantKind.Wind
        : carrier.Contains("solar", StringComparison.OrdinalIgnoreCase) ? PlantKind.Solar
        : PlantKind.Other;

    private string Add(PypsaComponent generator)
    {
        var (id, bus, sign, sizeMw) = (model.NewId(generator.Name, "generator"), model.BusOf(generator), generator.Number("sign", 1), generator.Size("p_nom"));
        generator.Refuse("marginal_cost_quadratic", 0, "a quadratic cost");
        var fixedMw = generator.Fixed("p_set");
        double[] Injected(string attribute, double absent) => Array.ConvertAll(generator.Series(attribute, absent), share => (sign * sizeMw * share) + 0.0);
        var (leastMw, mostMw) = sign > 0 ? (Injected("p_min_pu", 0), Injected("p_max_pu", 1)) : (Injected("p_max_pu", 1), Injected("p_min_pu", 0));
        foreach (var (t, mw) in fixedMw.Index().Where(mw => !double.IsNaN(mw.Item)))
        {
            (leastMw[t], mostMw[t]) = (Math.Max(leastMw[t], sign * mw), Math.Min(mostMw[t], sign * mw));
        }

        var costsPerMwh = Array.ConvertAll(model.PerHour(generator, "marginal_cost"), cost => cost / sign);
        var isCommitted = generator.Flag("committable");
        if (!isCommitted && leastMw.Zip(mostMw).Any(range => range.First > range.Second))
        {
            generator.Problem("p_min_pu", "has a snapshot in which its p_min_pu, p_max_pu and p_set leave no output possible");
        }
        else if (isCommitted || Array.Exists(Ramps, ramp => Array.Exists(generator.Series(ramp, double.NaN), double.IsFinite)))
        {
            var unit = new Generator { Id = id, Bus = bus, MustRun = !isCommitted, CostPerMwh = day.Vary($"{id}.cost_per_mwh", costsPerMwh) };
            AddUnit(generator, unit, leastMw, mostMw, fixedMw, sign * sizeMw);
        }
        else if (leastMw.Min() < 0)
        {
            var (minMw, maxMw) = (day.Vary($"{id}.min_mw", leastMw), day.Vary($"{id}.max_mw", mostMw));
            system.Links.Add(new ControllableLink { Id = id, ToBus = bus, MinMw = minMw, MaxMw = maxMw, PricePerMwh = day.Vary($"{id}.price_per_mwh", costsPerMwh) });
        }
        else
        {
            system.AddPlant(day, new Plant { Id = id, Bus = bus, Kind = KindOf(generator.Text("carrier")), CostPerMwh = day.Vary($"{id}.cost_per_mwh", costsPerMwh) }, leastMw, mostMw);
        }

        return id;
    }

    private void AddUnit(PypsaComponent generator, Generator unit, double[] leastMw, double[] mostMw, double[] fixedMw, double sizeMw)
    {
        if (leastMw.Min() < 0 || sizeMw < 0)
        {
            generator.Problem("p_min_pu", "may draw power, which is not modelled together with commitment or ramps");
            return;
        }

        (unit.MinMw, unit.MaxMw) = (leastMw.Min(), Math.Max(Math.Max(mostMw.Max(), leastMw.Max()), TokenMw));
        day.Vary($"{unit.Id}.min_mw", leastMw);
        foreach (var (t, period) in day.Periods.Index())
        {
            period.GeneratorAvailableMw.Add(Math.Max(Math.Max(mostMw[t], leastMw[t]), TokenMw));
            if (mostMw[t] < leastMw[t] || fixedMw[t] > 0)
            {
                period.FixedOn[unit.Id] = fixedMw[t] > 0;
            }

            if (mostMw[t] < leastMw[t] && fixedMw[t] > 0)
            {
                generator.Problem("p_set", "has a snapshot in which its p_min_pu, p_max_pu and p_set leave no output possible");
            }
        }

        var standByPerH = unit.MustRun ? 0 : generator.Constant("stand_by_cost", model.PerHour(generator, "stand_by_cost"));
        unit.CostCurve.Add(((double[])[unit.MinMw, unit.MaxMw]).Distinct().Select(mw => new CostPoint { Mw = mw, CostPerH = standByPerH }));
        unit.RampMwPerMin = unit.MaxMw;
        system.Generators.Add(unit);
        SetSpells(generator, unit);
        SetRamps(generator, unit, sizeMw);
    }

    // PyPSA takes a unit as on unless up_time_before is 0, and holds it to both of the times before.
    private void SetSpells(PypsaComponent generator, Generator unit)
    {
        var (upBefore, downBefore, minDown) = (generator.Number("up_time_before", 1), generator.Number("down_time_before", 0), generator.Number("min_down_time", 0));
        if (unit.MustRun)
        {
            generator.Refuse("up_time_before", upBefore > 0 ? upBefore : 1, "ramps from rest without commitment");
            unit.InitialH = model.PeriodHours;
            return;
        }

        (unit.MinUpH, unit.MinDownH) = (model.PeriodHours * generator.Number("min_up_time", 0), model.PeriodHours * minDown);
        (unit.StartupCost, unit.ShutdownCost) = (generator.Number("start_up_cost", 0), generator.Number("shut_down_cost", 0));
        unit.InitialH = model.PeriodHours * (upBefore > 0 ? upBefore : -(minDown + 1));
        foreach (var period in day.Periods.Take(downBefore > 0 ? (int)Math.Min(minDown - downBefore, day.Periods.Count) : 0))
        {
            if (!period.FixedOn.TryAdd(unit.Id, false) && period.FixedOn[unit.Id])
            {
                generator.Problem("p_set", "has an output set while its min_down_time keeps it off");
            }
        }
    }

    private static void SetRamps(PypsaComponent generator, Generator unit, double sizeMw)
    {
        var shares = Array.ConvertAll(Ramps, ramp => generator.Constant(ramp, double.NaN));
        if (Array.TrueForAll(shares, double.IsNaN))
        {
            return;
        }

        double Mw(int ramp) => double.IsNaN(shares[ramp]) ? sizeMw : shares[ramp] * sizeMw;
        var limits = unit.StepLimits = new StepLimits { StartMw = Mw(2), StopMw = Mw(3) };
        if (!double.IsNaN(shares[0]) || !double.IsNaN(shares[2]))
        {
            (limits.RiseMw, unit.StartupLimitMw) = (Mw(0), Math.Max(limits.StartMw, unit.MinMw));
        }

        if (!double.IsNaN(shares[1]) || !double.IsNaN(shares[3]))
        {
            (limits.FallMw, unit.ShutdownLimitMw) = (Mw(1), Math.Max(limits.StopMw, unit.MinMw));
        }

        if (generator.Number("p_init", double.NaN) is not double.NaN and var initialMw && unit.InitialH > 0)
        {
            unit.InitialMw = generator.Number("sign", 1) * initialMw;
        }
    }
}
