using Headroom.Commitment.Modelling;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>A generator under one period's figures, with what its output and its fuel then cost.</summary>
internal sealed class UnitPrices
{
    private UnitPrices(PowerSystem system, int index)
    {
        Generator = system.Generators[index];
        (FuelPerGj, Co2PerGj, Co2TPerGj) = system.FuelOf(Generator);
        Curve = system.WholeCurveOf(Generator);
        Segments = CostCurve.Segments(Curve);
    }

    public Generator Generator { get; }

    public double FuelPerGj { get; }

    public double Co2PerGj { get; }

    public double Co2TPerGj { get; }

    /// <summary>With fuel, CO2 and the cost for each MWh.</summary>
    public List<CostPoint> Curve { get; }

    public CostSegment[] Segments { get; }

    /// <summary>As a curve whose costs are GJ an hour.</summary>
    public List<CostPoint> FuelCurve => field ??= [.. Generator.CostCurve.Select(point => new CostPoint { Mw = point.Mw, CostPerH = point.FuelGjPerH })];

    public double StartFuelCost => Generator.StartupFuelGj * (FuelPerGj + Co2PerGj);

    public double MostReserveMw => Generator.HasMaxResponseMw ? Generator.MaxResponseMw : double.PositiveInfinity;

    /// <summary>Periods in which nothing varies share one.</summary>
    public static UnitPrices[] ByPeriod(Horizon horizon, int index)
    {
        var prices = new UnitPrices[horizon.PeriodCount];
        foreach (var (t, system) in horizon.Systems.Index())
        {
            prices[t] = t > 0 && ReferenceEquals(system, horizon.Systems[t - 1]) ? prices[t - 1] : new UnitPrices(system, index);
        }

        return prices;
    }

    public void AddFuel(Cost cost, double gj)
    {
        cost.Fuel += FuelPerGj * gj;
        cost.Co2 += Co2PerGj * gj;
    }
}
