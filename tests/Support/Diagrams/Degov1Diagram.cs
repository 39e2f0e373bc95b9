namespace Headroom.TestSupport;

internal sealed class Degov1Diagram : BlockDiagram
{
    public override double[] Start(IDictionary<string, double> c, double power) => [0, 0, 0, 0, power, power, power];

    public override double Rates(IDictionary<string, double> c, Moment at, double[] x, double[] rates)
    {
        var (box, boxRate, compensator, drive, throttle, delay, measured) = (x[0], x[1], x[2], x[3], x[4], x[5], x[6]);
        var error = at.Error - (c["DROOP"] * ((c["Flag"] == 1 ? measured : throttle) - at.Reference));
        rates[0] = boxRate;
        rates[1] = (error - box - (c["T1"] * boxRate)) / (c["T1"] * c["T2"]);
        rates[2] = (box + (c["T3"] * boxRate) - compensator) / c["T5"];
        rates[3] = (compensator + (c["T4"] * rates[2]) - drive) / c["T6"];
        rates[4] = Held(c["K"] * drive, throttle, c["TMIN"], c["TMAX"]);
        rates[5] = 2 * (throttle - delay) / c["TD"];
        var power = ((2 * delay) - throttle) * (1 + at.Speed);
        rates[6] = (power + at.RotorPower - measured) / c["TE"];
        return power;
    }
}
