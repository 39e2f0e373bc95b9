namespace Headroom.TestSupport;

/// <summary>Without deadbands, and with one shaft whose shares sum to 1.</summary>
internal sealed class Wsieg1Diagram : BlockDiagram
{
    public override double[] Start(IDictionary<string, double> c, double power) => [0, Along(Points(c, "PGV"), Points(c, "GV"), power), power, power, power, power];

    public override double Rates(IDictionary<string, double> c, Moment at, double[] x, double[] rates)
    {
        var startingValve = Along(Points(c, "PGV"), Points(c, "GV"), at.Reference);
        rates[0] = ((c["K"] * at.Error) - x[0]) / c["T1"];
        rates[1] = Held(Math.Clamp((startingValve + x[0] + (c["T2"] * rates[0]) - x[1]) / c["T3"], c["Uc"], c["Uo"]), x[1], c["PMIN"], c["PMAX"]);
        rates[2] = (Along(Points(c, "GV"), Points(c, "PGV"), x[1]) - x[2]) / c["T4"];
        rates[3] = (x[2] - x[3]) / c["T5"];
        rates[4] = (x[3] - x[4]) / c["T6"];
        rates[5] = (x[4] - x[5]) / c["T7"];
        return (c["K1"] * x[2]) + (c["K3"] * x[3]) + (c["K5"] * x[4]) + (c["K7"] * x[5]);
    }

    private static double[] Points(IDictionary<string, double> c, string name) => [.. Enumerable.Range(1, 5).Select(point => c[$"{name}{point}"])];
}
