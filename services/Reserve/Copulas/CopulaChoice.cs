using Headroom.V1;

namespace Headroom.Reserve.Copulas;

/// <summary>The five families fitted by maximum likelihood, and the one with the least BIC (17).</summary>
internal sealed record CopulaChoice(ICopula Best, IReadOnlyList<CopulaFit> Fits)
{
    /// <param name="points">Pseudo-observations of two variables or more.</param>
    public static CopulaChoice Fit(double[][] points)
    {
        var dimension = points[0].Length;
        ICopula[] candidates =
        [
            EllipticalCopula.FitGaussian(points),
            EllipticalCopula.FitStudent(points),
            ArchimedeanCopula.Fit(points, strength => new ClaytonCopula(strength)),
            ArchimedeanCopula.Fit(points, strength => new GumbelCopula(1 + strength, dimension)),
            ArchimedeanCopula.Fit(points, strength => new FrankCopula(strength, dimension)),
        ];
        var fits = candidates
            .Select(copula => new CopulaFit
            {
                Family = copula.Family,
                Bic = copula.Parameters * Math.Log(points.Length) - 2 * points.Sum(point => copula.LogDensity(point)),
            })
            .ToList();
        return new CopulaChoice(candidates[fits.IndexOf(fits.MinBy(fit => fit.Bic)!)], fits);
    }
}
