namespace Headroom.TestSupport;

internal sealed class HygovDiagram : BlockDiagram
{
    public override double[] Start(IDictionary<string, double> c, double power) => [0, .. Enumerable.Repeat(Gate(c, power), 3)];

    public override double Rates(IDictionary<string, double> c, Moment at, double[] x, double[] rates)
    {
        rates[0] = (at.Error - (c["R"] * (x[1] - Gate(c, at.Reference))) - x[0]) / c["Tf"];
        var speed = (rates[0] + (x[0] / c["Tr"])) / c["Rtemp"];
        rates[1] = Held(Math.Clamp(speed, -c["VELM"], c["VELM"]), x[1], c["GMIN"], c["GMAX"]);
        rates[2] = (x[1] - x[2]) / c["Tg"];
        var head = Math.Pow(x[3] / x[2], 2);
        rates[3] = (1 - head) / c["Tw"];
        return (c["At"] * head * (x[3] - c["qNL"])) - (c["Dturb"] * x[2] * at.Speed);
    }

    private static double Gate(IDictionary<string, double> c, double power) => (power / c["At"]) + c["qNL"];
}
