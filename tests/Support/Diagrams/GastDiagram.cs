namespace Headroom.TestSupport;

internal sealed class GastDiagram : BlockDiagram
{
    public override double[] Start(IDictionary<string, double> c, double power) => [power, power, power];

    public override double Rates(IDictionary<string, double> c, Moment at, double[] x, double[] rates)
    {
        var demand = Math.Min(at.Reference + (at.Error / c["R"]), c["AT"] + (c["KT"] * (c["AT"] - x[2])));
        rates[0] = Held((demand - x[0]) / c["T1"], x[0], c["VMIN"], c["VMAX"]);
        rates[1] = (x[0] - x[1]) / c["T2"];
        rates[2] = (x[1] - x[2]) / c["T3"];
        return x[1] - (c["Dturb"] * at.Speed);
    }
}
