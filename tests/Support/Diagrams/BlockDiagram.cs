namespace Headroom.TestSupport;

/// <summary>In per unit: the power before the trip, the speed error, the speed, and what the rotor gives.</summary>
public sealed record Moment(double Reference, double Error, double Speed, double RotorPower, double StepS);

/// <summary>A governor model as differential equations, which share nothing with the simulator.</summary>
public abstract class BlockDiagram
{
    public static BlockDiagram Of(string model) => model switch
    {
        "TGOV1" => new Tgov1Diagram(),
        "GAST" => new GastDiagram(),
        "HYGOV" => new HygovDiagram(),
        "IEEEG1" => new Ieeeg1Diagram(),
        "IEESGO" => new IeesgoDiagram(),
        "GGOV1" => new Ggov1Diagram(),
        "DEGOV1" => new Degov1Diagram(),
        "IEEEG3" => new Ieeeg3Diagram(),
        "PIDGOV" => new PidgovDiagram(),
        "WSIEG1" => new Wsieg1Diagram(),
        _ => throw new ArgumentException($"{model} has no diagram.", nameof(model)),
    };

    /// <summary>The states at rest.</summary>
    public abstract double[] Start(IDictionary<string, double> c, double power);

    /// <summary>Fills in the states' rates, and gives the mechanical power.</summary>
    public abstract double Rates(IDictionary<string, double> c, Moment at, double[] x, double[] rates);

    /// <summary>The rate of a state whose limits do not wind up.</summary>
    protected static double Held(double rate, double state, double least, double most) =>
        (state >= most && rate > 0) || (state <= least && rate < 0) ? 0 : rate;

    /// <summary>The broken line through these points, carried on beyond its ends.</summary>
    protected static double Along(double[] xs, double[] ys, double x)
    {
        var right = Math.Clamp(xs.Count(each => each < x), 1, xs.Length - 1);
        return double.Lerp(ys[right - 1], ys[right], (x - xs[right - 1]) / (xs[right] - xs[right - 1]));
    }
}
