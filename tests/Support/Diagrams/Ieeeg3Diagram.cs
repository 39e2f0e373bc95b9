namespace Headroom.TestSupport;

internal sealed class Ieeeg3Diagram : BlockDiagram
{
    public override double[] Start(IDictionary<string, double> c, double power) => [0, power / c["a23"], power / c["a23"], power / c["a23"]];

    public override double Rates(IDictionary<string, double> c, Moment at, double[] x, double[] rates)
    {
        var (pilot, gate, dashpot, water) = (x[0], x[1], x[2], x[3]);
        var error = at.Error - (c["Sigma"] * (gate - (at.Reference / c["a23"]))) - (c["Delta"] * (gate - dashpot));
        rates[0] = Held(((error / c["TG"]) - pilot) / c["TP"], pilot, c["Uc"], c["Uo"]);
        rates[1] = Held(pilot, gate, c["PMIN"], c["PMAX"]);
        rates[2] = (gate - dashpot) / c["TR"];
        rates[3] = (gate - water) / (c["a11"] * c["TW"]);
        return (c["a23"] * water) + (((c["a11"] * c["a23"]) - (c["a13"] * c["a21"])) * c["TW"] * rates[3]);
    }
}
