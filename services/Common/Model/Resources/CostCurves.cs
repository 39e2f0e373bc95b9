using Google.Protobuf.Collections;
using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Resources;

internal static class CostCurves
{
    /// <summary>However coarsely a curve is written, a bulge of more than this share of the cost is not rounding.</summary>
    private const double MostRoundingShare = 0.005;

    /// <summary>Makes a curve end at min_mw and max_mw, if it is longer than that or short only through rounding.</summary>
    public static void FitToRange(Generator unit, Origins origins)
    {
        var curve = unit.CostCurve;
        var slackMw = 0.051 + (1e-4 * unit.MaxMw);
        var ascending = curve.Zip(curve.Skip(1)).All(pair => pair.First.Mw < pair.Second.Mw);
        if (curve.Count == 0 || !ascending || !(unit.MinMw >= 0 && unit.MinMw <= unit.MaxMw && unit.MaxMw > 0)
            || !(curve[0].Mw >= 0 && curve[0].Mw <= unit.MinMw + slackMw && curve[^1].Mw >= unit.MaxMw - slackMw)
            || (curve[0].Mw == unit.MinMw && curve[^1].Mw == unit.MaxMw) || !curve.All(point => double.IsFinite(point.CostPerH)))
        {
            return;
        }

        if (curve[0].Mw < unit.MinMw - slackMw || curve[^1].Mw > unit.MaxMw + slackMw)
        {
            origins.Of(unit, $"generators[{unit.Id}]")
                .Warn("", $"the cost curve of {Quote(unit.Id)} is cut to the range from min_mw to max_mw");
        }

        List<CostPoint> fitted =
            [At(unit.MinMw, curve), .. curve.Where(point => point.Mw > unit.MinMw + slackMw && point.Mw < unit.MaxMw - slackMw)];
        fitted.AddRange(unit.MaxMw > unit.MinMw ? [At(unit.MaxMw, curve)] : []);
        curve.Clear();
        curve.AddRange(fitted);
    }

    public static void Check(Generator unit, Origins origins, string path)
    {
        var (curve, unitAt) = (unit.CostCurve, origins.Of(unit, path));
        if (curve.Count is 0 or > Limits.CurvePoints)
        {
            // A reader says which file lacks the curve.
            if (curve.Count > 0 || !origins.FromFiles)
            {
                unitAt.Problem("cost_curve", $"must have from 1 to {Count(Limits.CurvePoints, "point")}");
            }

            return;
        }

        Place PlaceOf(int index) => origins.Of(curve[index], $"{path}.cost_curve[{index}]");
        var before = unitAt.Findings.ProblemCount;
        foreach (var (index, point) in curve.Index())
        {
            PlaceOf(index).NotNegative("mw", point.Mw);
            PlaceOf(index).Require("cost_per_h", point.CostPerH, Math.Abs(point.CostPerH) < Limits.Magnitude, "must be a finite number");
            PlaceOf(index).NotNegative("fuel_gj_per_h", point.FuelGjPerH);
            if (!point.HasFuelGjPerH && curve.Any(other => other.HasFuelGjPerH))
            {
                PlaceOf(index).Problem("fuel_gj_per_h", $"needs a value, since another point on the curve of {Quote(unit.Id)} has one");
            }

            PlaceOf(index).Require(
                "mw", point.Mw, index == 0 || !(point.Mw <= curve[index - 1].Mw),
                $"must be above that of the point before on the curve of {Quote(unit.Id)}");
        }

        if (unitAt.Findings.ProblemCount > before || curve.Any(point => double.IsNaN(point.Mw + point.CostPerH)))
        {
            return;
        }

        if (unit is { MaxMw: 0, RatingMva: > 0 })
        {
            PlaceOf(curve.Count - 1).Require("mw", curve[^1].Mw, curve[^1].Mw == 0, "must be 0 for a synchronous condenser, whose curve is one point");
        }
        else if (unit.MinMw >= 0 && unit.MinMw <= unit.MaxMw && unit.MaxMw > 0)
        {
            // A curve that is long enough has been cut to fit, unless it came as a message.
            bool Meets(double mw, double endMw, double sign) =>
                origins.FromFiles ? sign * (mw - endMw) >= -1e-9 : Math.Abs(mw - endMw) <= 1e-6;
            PlaceOf(0).Require(
                "mw", curve[0].Mw, Meets(curve[0].Mw, unit.MinMw, -1),
                $"the curve of {Quote(unit.Id)} must start at its min_mw ({Show(unit.MinMw)})");
            PlaceOf(curve.Count - 1).Require(
                "mw", curve[^1].Mw, Meets(curve[^1].Mw, unit.MaxMw, 1),
                $"the curve of {Quote(unit.Id)} must end at its max_mw ({Show(unit.MaxMw)})");
        }

        if (WorstBulge(curve) is var (worst, excess))
        {
            PlaceOf(worst).Problem("cost_per_h",
                $"the curve of {Quote(unit.Id)} is not convex: this point lies {Show(Math.Round(excess, 4))} above the line "
                + "between two others, so the cost of a further MW falls as output rises");
        }

        if (WorstBulge([.. curve.Select(point => new CostPoint { Mw = point.Mw, CostPerH = point.FuelGjPerH })]) is var (thirstiest, excessGj))
        {
            PlaceOf(thirstiest).Problem("fuel_gj_per_h",
                $"the curve of {Quote(unit.Id)} is not convex: this point lies {Show(Math.Round(excessGj, 4))} above the line between two others");
        }
    }

    /// <summary>What a unit pays for each GJ that it burns, and the tonnes of CO2 that this gives.</summary>
    public static (double FuelPerGj, double Co2PerGj, double Co2TPerGj) FuelOf(this PowerSystem system, Generator unit) =>
        system.Fuels.FirstOrDefault(fuel => fuel.Id == unit.Fuel) is { } burnt ? (burnt.PricePerGj, burnt.Co2TPerGj * system.Co2PricePerT, burnt.Co2TPerGj) : default;

    /// <summary>A unit's curve with its fuel, its CO2 and its cost for each MWh counted in.</summary>
    public static List<CostPoint> WholeCurveOf(this PowerSystem system, Generator unit)
    {
        var (fuelPerGj, co2PerGj, _) = system.FuelOf(unit);
        return [.. unit.CostCurve.Select(point => new CostPoint
        {
            Mw = point.Mw,
            CostPerH = point.CostPerH + ((fuelPerGj + co2PerGj) * point.FuelGjPerH) + (unit.CostPerMwh * point.Mw),
        })];
    }

    /// <summary>The points that the greatest convex curve under all of them passes through.</summary>
    public static List<CostPoint> LowerHull(IEnumerable<CostPoint> curve)
    {
        var hull = new List<CostPoint>();
        foreach (var point in curve)
        {
            while (hull.Count >= 2 && Slope(hull[^2], hull[^1]) > Slope(hull[^1], point))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(point);
        }

        return hull;
    }

    /// <summary>The point of the curve at this output; beyond its ends, on the nearest segment's line.</summary>
    public static CostPoint At(double mw, IList<CostPoint> curve)
    {
        if (curve.FirstOrDefault(point => point.Mw == mw) is { } exact)
        {
            return exact;
        }

        var right = Math.Min(Math.Max(curve.TakeWhile(point => point.Mw < mw).Count(), 1), curve.Count - 1);
        var slope = right == 0 ? 0 : Slope(curve[right - 1], curve[right]);
        var point = new CostPoint { Mw = mw, CostPerH = curve[right].CostPerH + (slope * (mw - curve[right].Mw)) };
        if (curve[right].HasFuelGjPerH)
        {
            var gjPerMwh = right == 0 ? 0 : (curve[right].FuelGjPerH - curve[right - 1].FuelGjPerH) / (curve[right].Mw - curve[right - 1].Mw);
            point.FuelGjPerH = Math.Max(curve[right].FuelGjPerH + (gjPerMwh * (mw - curve[right].Mw)), 0);
        }

        return point;
    }

    // The point that lies furthest above the hull, if that is more than the rounding of the figures can explain.
    private static (int Index, double Excess)? WorstBulge(RepeatedField<CostPoint> curve)
    {
        if (curve.Count < 3)
        {
            return null;
        }

        var hull = LowerHull(curve);
        var steepest = hull.Zip(hull.Skip(1), (one, next) => Math.Abs(Slope(one, next))).Max();
        var rounding = LastDigit(curve.Select(point => point.CostPerH)) + (steepest * LastDigit(curve.Select(point => point.Mw)));
        double Allowed(double cost) => Math.Max(Math.Min(rounding, Math.Max(MostRoundingShare * cost, 0.01)), 1e-6 * cost);
        var bulges = curve.Select((point, index) => (Index: index, Excess: point.CostPerH - At(point.Mw, hull).CostPerH))
            .Where(bulge => bulge.Excess > Allowed(Math.Abs(curve[bulge.Index].CostPerH)))
            .ToList();
        return bulges.Count == 0 ? null : bulges.MaxBy(bulge => bulge.Excess);
    }

    // The unit of the last decimal that the figures use, and no finer than a cent: they may have been converted since they were rounded.
    private static double LastDigit(IEnumerable<double> values) =>
        Math.Pow(10, -values.Max(value => Math.Round(value) == value ? 0 : Math.Round(value, 1) == value ? 1 : 2));

    private static double Slope(CostPoint from, CostPoint to) => (to.CostPerH - from.CostPerH) / (to.Mw - from.Mw);
}
