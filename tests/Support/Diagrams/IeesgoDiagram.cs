namespace Headroom.TestSupport;

internal sealed class IeesgoDiagram : BlockDiagram
{
    public override double[] Start(IDictionary<string, double> c, double power) => [0, 0, power, c["K2"] * power, c["K2"] * c["K3"] * power];

    public override double Rates(IDictionary<string, double> c, Moment at, double[] x, double[] rates)
    {
        rates[0] = ((c["K1"] * at.Error) - x[0]) / c["T1"];
        rates[1] = (x[0] + (c["T2"] * rates[0]) - x[1]) / c["T3"];
        rates[2] = (Math.Clamp(at.Reference + x[1], c["PMIN"], c["PMAX"]) - x[2]) / c["T4"];
        rates[3] = ((c["K2"] * x[2]) - x[3]) / c["T5"];
        rates[4] = ((c["K3"] * x[3]) - x[4]) / c["T6"];
        return ((1 - c["K2"]) * x[2]) + ((1 - c["K3"]) * x[3]) + x[4];
    }
}
