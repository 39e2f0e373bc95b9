using Headroom.V1;

namespace Headroom.Reserve.Copulas;

/// <summary>The five families fitted by maximum likelihood, and the one with the least BIC (17).</summary>
internal sealed record CopulaChoice(ICopula Best, IReadOnlyList<CopulaFit> Fits)
{
    /// <param name="points">Pseudo-observations of two variables or more.</param>
    public static CopulaChoice Fit(double[][] points) =>
        Choose(
            [EllipticalCopula.FitGaussian(points), EllipticalCopula.FitStudent(points)],
            points[0].Length,
            points.Length,
            copula => points.Sum(point => copula.LogDensity(point)));

    public static CopulaChoice Fit(IReadOnlyList<CensoredPair> pairs)
    {
        double LogLikelihood(ICopula copula) => pairs.Sum(pair => pair.Weight * pair.LogLikelihood(copula));
        return Choose(EllipticalCopula.FitPair(LogLikelihood), 2, Math.Max(1, pairs.Sum(pair => pair.Weight)), LogLikelihood);
    }

    private static CopulaChoice Choose(ICopula[] elliptical, int dimension, double count, Func<ICopula, double> logLikelihood)
    {
        ICopula[] candidates = [.. elliptical, .. ArchimedeanCopula.FitEach(dimension, logLikelihood)];
        var fits = candidates
            .Select(copula =>
                new CopulaFit { Family = copula.Family, Bic = copula.Parameters * Math.Log(count) - 2 * logLikelihood(copula) })
            .ToList();
        return new CopulaChoice(candidates[fits.IndexOf(fits.MinBy(fit => fit.Bic)!)], fits);
    }
}
