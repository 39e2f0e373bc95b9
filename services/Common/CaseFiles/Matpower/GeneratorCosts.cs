using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Matpower;

/// <summary>Turns a row of mpc.gencost into points of cost per hour.</summary>
internal static class GeneratorCosts
{
    private const int PiecewiseModel = 1;
    private const int PolynomialModel = 2;
    private const int SegmentsOfAPolynomial = 4;

    /// <summary>The cost from one output to another, as the file states it; null if the row has been reported as a problem.</summary>
    public static List<CostPoint>? Curve(MatpowerRow row, double minMw, double maxMw, string file, Findings findings)
    {
        // The table is as wide as its longest row, so whatever follows the stated number of terms is padding.
        var (model, stated) = (row[CostColumn.Model], row[CostColumn.Count]);
        var count = stated * (model == PiecewiseModel ? 2 : 1);
        if (model is not (PiecewiseModel or PolynomialModel) || !double.IsInteger(stated) || count is < 0 or > Limits.CurvePoints
            || CostColumn.FirstTerm - 1 + count > row.Values.Length)
        {
            findings.Problem(
                file, row.Line, "",
                $"this row of mpc.gencost must have model 1 or 2, and the {Show(count)} values that its count of terms states");
            return null;
        }

        var terms = row.Values.Skip(CostColumn.FirstTerm - 1).Take((int)count).ToList();
        var curve = model == PiecewiseModel ? Piecewise(terms, minMw, maxMw) : Polynomial(terms, minMw, maxMw);
        if (curve?.TrueForAll(point => Math.Abs(point.CostPerH) < Limits.Magnitude / 10) != true)
        {
            findings.Problem(file, row.Line, "", "this row of mpc.gencost must have finite costs, and points in ascending order");
            return null;
        }

        return [.. curve.Select(point => new CostPoint { Mw = Math.Round(point.Mw, 6), CostPerH = Math.Round(point.CostPerH, 6) })
            .DistinctBy(point => point.Mw)];
    }

    private static List<CostPoint> Polynomial(List<double> terms, double minMw, double maxMw)
    {
        var segments = terms.SkipLast(2).Any(term => term != 0) ? SegmentsOfAPolynomial : 1;
        return [.. Enumerable.Range(0, segments + 1)
            .Select(i => minMw + ((maxMw - minMw) * i / segments))
            .Select(mw => new CostPoint { Mw = mw, CostPerH = terms.Aggregate(0.0, (sum, term) => (sum * mw) + term) })];
    }

    private static List<CostPoint>? Piecewise(List<double> terms, double minMw, double maxMw)
    {
        var points = terms.Chunk(2)
            .Select(pair => new CostPoint { Mw = pair[0], CostPerH = pair[1] })
            .DistinctBy(point => (point.Mw, point.CostPerH))
            .ToList();
        return points.Count > 0 && points.Zip(points.Skip(1)).All(pair => pair.First.Mw < pair.Second.Mw)
            ? [CostCurves.At(minMw, points), .. points.Where(point => point.Mw > minMw && point.Mw < maxMw), CostCurves.At(maxMw, points)]
            : null;
    }
}
