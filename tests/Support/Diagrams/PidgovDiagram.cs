namespace Headroom.TestSupport;

internal sealed class PidgovDiagram : BlockDiagram
{
    public override double[] Start(IDictionary<string, double> c, double power) => [0, 0, 0, 0, 0, Along(Powers(c), Gates(c), power), power];

    public override double Rates(IDictionary<string, double> c, Moment at, double[] x, double[] rates)
    {
        var (detected, integral, controller, filtered, pilot, gate, water) = (x[0], x[1], x[2], x[3], x[4], x[5], x[6]);
        var startingGate = Along(Powers(c), Gates(c), at.Reference);
        var staticPower = Along(Gates(c), Powers(c), gate);
        var power = (3 * water) - (2 * staticPower) - (c["Dturb"] * at.Speed);
        var error = at.Error - detected;
        rates[0] = ((c["Rperm"] * (c["Flag"] == 1 ? gate - startingGate : power + at.RotorPower - at.Reference)) - detected) / c["Treg"];
        rates[1] = c["Ki"] * error;
        rates[2] = ((c["Kp"] * error) + integral - controller) / c["Ta"];
        rates[3] = (error - filtered) / c["Ta"];
        rates[4] = (controller + (c["Kd"] * rates[3]) - pilot) / c["Ta"];
        rates[5] = Held(Math.Clamp((startingGate + pilot - gate) / c["Tb"], c["Velmin"], c["Velmax"]), gate, c["Gmin"], c["Gmax"]);
        rates[6] = 2 * (staticPower - water) / (c["Atw"] * c["Tw"]);
        return power;
    }

    private static double[] Gates(IDictionary<string, double> c) => [c["G0"], c["G1"], c["G2"], 1];

    private static double[] Powers(IDictionary<string, double> c) => [0, c["P1"], c["P2"], c["P3"]];
}
