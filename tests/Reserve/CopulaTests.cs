using Headroom.Reserve.Copulas;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Headroom.Reserve.Tests;

public class CopulaTests
{
    public static TheoryData<string> Families { get; } = ["gaussian", "student-t", "clayton", "gumbel", "frank"];

    [Theory]
    [MemberData(nameof(Families))]
    public void BIC_picks_the_true_family_and_recovers_its_parameters(string family)
    {
        var (truth, random) = (Member(family, 5), new Random(3));
        var draws = Draw(truth, 5, 3000, random);
        var marginals = Enumerable.Range(0, 5).Select(k => new Marginal(draws.Select(point => Math.Exp(9 * point[k])), random)).ToList();

        AssertRecovers(truth, CopulaChoice.Fit(Marginal.Points(marginals)));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_pair_is_recovered_when_its_first_variable_is_often_censored(string family)
    {
        var (truth, random) = (Member(family, 2), new Random(4));
        var pairs =
            from point in Draw(truth, 2, 20_000, random)
            let bound = random.NextDouble()
            select new CensoredPair(Math.Max(point[0], bound), point[0] > bound, point[1], 1);

        AssertRecovers(truth, CopulaChoice.Fit(CensoredPair.Binned(pairs)));
    }

    [Theory]
    [InlineData("gaussian", 1 / 3.0)] // 2 asin(ρ) / π
    [InlineData("student-t", 1 / 3.0)]
    [InlineData("clayton", 0.5)] // θ / (θ + 2)
    [InlineData("gumbel", 0.5)] // 1 − 1 / θ
    [InlineData("frank", 0.4567)] // 1 − 4 (1 − Debye(θ)) / θ
    public void Draws_have_the_published_Kendall_tau(string family, double tau)
    {
        var draws = Draw(Member(family, 2), 2, 60_000, new Random(5));

        Assert.Equal(tau, draws.Chunk(2).Average(two => Math.Sign((two[0][0] - two[1][0]) * (two[0][1] - two[1][1]))), 0.015);
        Assert.Equal(0.1, draws.Average(point => point[1] < 0.1 ? 1 : 0), 0.005);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_density_integrates_to_the_conditional_distribution(string family)
    {
        var copula = Member(family, 2);

        Assert.Equal(copula.Conditional(0.7, 0.4), Integral(rank => Math.Exp(copula.LogDensity([rank, 0.4])), 0.7), 2e-4);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Integrating_out_a_fifth_variable_leaves_the_density_of_four(string family)
    {
        var (five, four) = (Member(family, 5), Member(family, 4));

        Assert.Equal(four.LogDensity([0.3, 0.5, 0.6, 0.8]), Math.Log(Integral(rank => Math.Exp(five.LogDensity([0.3, 0.5, 0.6, 0.8, rank])), 1)), 1e-3);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7.5)]
    [InlineData(200)]
    public void Student_scores_match_the_exact_distribution(double freedom)
    {
        var scores = new StudentScores(freedom);
        foreach (var normal in new[] { -4.2, -1.3, 0.05, 2.6 })
        {
            Assert.Equal(normal, Normal.InvCDF(0, 1, StudentT.CDF(0, 1, freedom, scores.FromNormal(normal))), 1e-4);
            Assert.Equal(normal, scores.ToNormal(scores.FromNormal(normal)), 1e-4);
        }
    }

    [Fact]
    public void Ties_get_uniform_ranks_that_do_not_follow_time()
    {
        var marginal = new Marginal(Enumerable.Range(0, 999).Select(i => i % 3 * 50.0), new Random(1));

        Assert.Equal(Enumerable.Range(1, 999).Select(rank => rank / 1000.0), marginal.Ranks.Order());
        Assert.Equal(marginal.Ranks[..500].Average(), marginal.Ranks[500..].Average(), 0.03);
        Assert.Equal((1 / 3.0, 2 / 3.0), marginal.RanksBetween(50, 50));
    }

    [Fact]
    public void Variables_that_move_as_one_still_give_finite_fits()
    {
        var points = Enumerable.Range(1, 60).Select(rank => new[] { rank / 61.0, rank / 61.0, 1 - rank / 61.0 }).ToArray();

        Assert.All(CopulaChoice.Fit(points).Fits, fit => Assert.True(double.IsFinite(fit.Bic), fit.Family));
    }

    private static void AssertRecovers(ICopula truth, CopulaChoice choice)
    {
        Assert.Equal(Families.Select(row => row.Data), choice.Fits.Select(fit => fit.Family));
        Assert.Equal(truth.Family, choice.Best.Family);
        if (truth is EllipticalCopula elliptical)
        {
            var fitted = (EllipticalCopula)choice.Best;
            Assert.All((elliptical.Correlation.Matrix - fitted.Correlation.Matrix).Enumerate(), error => Assert.Equal(0, error, 0.05));
            Assert.Equal(1 / elliptical.Freedom, 1 / fitted.Freedom, 0.04);
        }
        else
        {
            Assert.Equal(1, ((ArchimedeanCopula)choice.Best).Theta / ((ArchimedeanCopula)truth).Theta, 0.05);
        }
    }

    private static ICopula Member(string family, int dimension)
    {
        var correlation = new Correlation(Matrix<double>.Build.Dense(dimension, dimension, (j, k) => Math.Pow(0.5, Math.Abs(j - k))));
        return family switch
        {
            "gaussian" => new EllipticalCopula(correlation, double.PositiveInfinity),
            "student-t" => new EllipticalCopula(correlation, 4),
            "clayton" => new ClaytonCopula(2),
            "gumbel" => new GumbelCopula(2, dimension),
            _ => new FrankCopula(5, dimension),
        };
    }

    private static double[][] Draw(ICopula copula, int dimension, int count, Random random)
    {
        var points = Enumerable.Range(0, count).Select(_ => new double[dimension]).ToArray();
        Array.ForEach(points, point => copula.Draw(random, point));
        return points;
    }

    private static double Integral(Func<double, double> function, double upper) =>
        upper * Enumerable.Range(0, 5000).Average(i => function(upper * (i + 0.5) / 5000));
}
