namespace Headroom.Verification;

/// <summary>Room for rounding a schedule, up or down, to the decimals that it is written with.</summary>
internal static class Tolerance
{
    public const double Mw = 1e-3 + Arithmetic;
    public const double Gain = 1e-6 + Arithmetic;

    /// <summary>In Hz or Hz/s.</summary>
    public const double Frequency = 1e-5;

    public const double Arithmetic = 1e-9;

    /// <summary>For a sum of rounded figures. A zero is taken as exact.</summary>
    public static double OfSum(params IEnumerable<double> termsMw) => Mw * Math.Max(1, termsMw.Count(term => term != 0));
}
