namespace Headroom.TestSupport;

internal sealed class Tgov1Diagram : BlockDiagram
{
    public override double[] Start(IDictionary<string, double> c, double power) => [power, power];

    public override double Rates(IDictionary<string, double> c, Moment at, double[] x, double[] rates)
    {
        rates[0] = Held((at.Reference + (at.Error / c["R"]) - x[0]) / c["T1"], x[0], c["VMIN"], c["VMAX"]);
        rates[1] = (x[0] - x[1]) / c["T3"];
        return x[1] + (c["T2"] * rates[1]) - (c["Dt"] * at.Speed);
    }
}
