namespace Headroom.TestSupport;

internal sealed class Ggov1Diagram : BlockDiagram
{
    public override double[] Start(IDictionary<string, double> c, double power)
    {
        var fuel = Fuel(c, power);
        return [power, 0, fuel, fuel, power, fuel, fuel, fuel, 0, fuel];
    }

    public override double Rates(IDictionary<string, double> c, Moment at, double[] x, double[] rates)
    {
        var (measured, filtered, integral, valve, turbine, shield, temperature, loadIntegral, speed) = (x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7], x[8]);
        var feedback = c["Rselect"] == 1 ? measured - at.Reference : (c["Rselect"] == -1 ? valve : x[9]) - Fuel(c, at.Reference);
        var error = Math.Clamp(at.Error - (c["R"] * feedback), c["minerr"], c["maxerr"]);
        rates[1] = (error - filtered) / c["Tdgov"];
        rates[8] = (at.Speed - speed) / c["Ta"];
        var forSpeed = integral + (c["Kpgov"] * error) + (c["Kdgov"] * rates[1]);
        var forLoad = Math.Min(loadIntegral + (c["Kpload"] * (Fuel(c, c["Ldref"]) - temperature)), 1);
        var forAcceleration = x[9] + (c["Ka"] * at.StepS * (c["Aset"] - rates[8]));
        var request = Math.Clamp(Math.Min(forSpeed, Math.Min(forLoad, forAcceleration)), c["Vmin"], c["Vmax"]);
        rates[9] = (request - x[9]) / at.StepS;
        rates[2] = c["Kigov"] * (error + ((request - forSpeed) / c["Kpgov"]));
        rates[7] = c["Kiload"] / c["Kpload"] * (request - loadIntegral);
        rates[3] = Math.Clamp((request - valve) / c["Tact"], c["Rclose"], c["Ropen"]);
        var fuel = valve * (1 + (c["Flag"] * at.Speed));
        rates[4] = ((c["Kturb"] * (fuel - c["Wfnl"])) - turbine) / c["Tb"];
        rates[5] = (fuel - shield) / c["Tsb"];
        rates[6] = (shield + (c["Tsa"] * rates[5]) - temperature) / c["Tfload"];
        var power = turbine + (c["Tc"] * rates[4]) - (c["Dm"] * at.Speed);
        rates[0] = (power + at.RotorPower - measured) / c["Tpelec"];
        return power;
    }

    private static double Fuel(IDictionary<string, double> c, double power) => (power / c["Kturb"]) + c["Wfnl"];
}
