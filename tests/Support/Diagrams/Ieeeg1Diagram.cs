namespace Headroom.TestSupport;

internal sealed class Ieeeg1Diagram : BlockDiagram
{
    public override double[] Start(IDictionary<string, double> c, double power) => [0, .. Enumerable.Repeat(power / Shares(c), 5)];

    public override double Rates(IDictionary<string, double> c, Moment at, double[] x, double[] rates)
    {
        rates[0] = ((c["K"] * at.Error) - x[0]) / c["T1"];
        var wanted = (at.Reference / Shares(c)) + x[0] + (c["T2"] * rates[0]);
        rates[1] = Held(Math.Clamp((wanted - x[1]) / c["T3"], c["Uc"], c["Uo"]), x[1], c["PMIN"], c["PMAX"]);
        rates[2] = (x[1] - x[2]) / c["T4"];
        rates[3] = (x[2] - x[3]) / c["T5"];
        rates[4] = (x[3] - x[4]) / c["T6"];
        rates[5] = (x[4] - x[5]) / c["T7"];
        return (c["K1"] * x[2]) + (c["K3"] * x[3]) + (c["K5"] * x[4]) + (c["K7"] * x[5]);
    }

    private static double Shares(IDictionary<string, double> c) => c["K1"] + c["K3"] + c["K5"] + c["K7"];
}
