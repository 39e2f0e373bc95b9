using MathNet.Numerics;

namespace Headroom.Reserve.Copulas;

/// <summary>The ranks of two variables, the first of which may be known only to lie at or below its rank.</summary>
internal readonly record struct CensoredPair(double Rank, bool Exact, double Given, double Weight)
{
    private const double BinLogits = 0.25;
    private const double LeastRank = 1e-6;

    /// <summary>Keeps a rank off 0 and 1, where densities are infinite.</summary>
    public static double Inside(double rank) => Math.Clamp(rank, LeastRank, 1 - LeastRank);

    /// <summary>Merges near neighbours, finely in the tails, so that a fit's cost does not grow with the history.</summary>
    public static List<CensoredPair> Binned(IEnumerable<CensoredPair> pairs) =>
    [
        .. from pair in pairs
           group pair by (Bin(pair.Rank), pair.Exact, Bin(pair.Given)) into bin
           let weight = bin.Sum(pair => pair.Weight)
           select new CensoredPair(
               Inside(bin.Sum(pair => pair.Weight * pair.Rank) / weight),
               bin.Key.Exact,
               Inside(bin.Sum(pair => pair.Weight * pair.Given) / weight),
               weight),
    ];

    /// <summary>Relative to independence.</summary>
    public double LogLikelihood(ICopula copula) =>
        Exact ? copula.LogDensity([Rank, Given]) : Math.Log(Math.Max(copula.Conditional(Rank, Given), double.Epsilon) / Rank);

    private static int Bin(double rank) => (int)Math.Floor(SpecialFunctions.Logit(Inside(rank)) / BinLogits);
}
