using Headroom.Reserve.Paper;
using Headroom.Reserve.Tests.Areas;
using Headroom.V1;
using MathNet.Numerics.Distributions;

namespace Headroom.Reserve.Tests;

[Trait("Speed", "Slow")]
public class PaperMethodTests
{
    [Fact]
    public void Sampling_given_a_box_matches_the_normal_closed_form_and_ignores_still_solar()
    {
        var random = new Random(1);
        var past = Enumerable.Range(0, 4000).Select(_ =>
        {
            var wind = Normal.Sample(random, 0, 1);
            return new Observation(0, 0, 0.8 * wind + Normal.Sample(random, 0, 0.6), random.Next(3), [Normal.Sample(random, 0, 1), wind, 0]);
        });
        var model = new JointModel([.. past], random);

        var (observed, drawn) = model.Given(new PeriodVariation
        {
            Load = new() { LowerMw = -9, UpperMw = 9 },
            Wind = new() { LowerMw = 0, UpperMw = 9 },
            Solar = new() { LowerMw = 1, UpperMw = 2 },
        });

        Assert.Equal("gaussian", model.Choice.Best.Family);
        Assert.Equal(0.8 * Math.Sqrt(2 / Math.PI), drawn.Average(outcome => outcome.ShortfallMw), 0.05);
        Assert.InRange(observed.Count, 1900, 2100);
    }

    [Fact]
    public void Where_reserve_shifts_A2_the_search_stops_at_the_known_step()
    {
        // A2 is normal about −(300 − reserve) / 5 with deviation 5. Its CVaR is that mean plus 1.755 deviations, which the
        // band of ±20 MW widens to 5.5; with ε / (1 − α) = 4 it meets 40 MW at a reserve of 168 MW.
        var area = new SimulatedControlArea { Days = 200 };
        var (source, random) = (area.Build(), new Random(2));
        for (var i = 0; i < source.History.AceMw.Count; i++)
        {
            source.History.ReserveUpMw[i] = Math.Clamp(Normal.Sample(random, 170, 35), 70, 270);
            source.History.AceMw[i] = Normal.Sample(random, -(300 - source.History.ReserveUpMw[i]) / 5, 5);
        }

        var result = new ReserveStage().Run(Requests.Reserve(source, area.Date, ReserveMethods.Paper));

        Assert.All(result.Periods, period => Assert.InRange(period.UpMw, 160, 180));
        Assert.All(result.Periods, period => Assert.InRange(period.UpEvidence.WorstCaseBreachProbability, 0, 0.1));
        Assert.DoesNotContain(result.Periods, period => period.UpEvidence.Fallback);

        // Downward reserve does nothing for a deficit, so no step passes.
        Assert.All(result.Periods, period => Assert.True(period.DownEvidence.Fallback && period.DownMw >= 290));
        var warning = Assert.Single(result.Warnings, text => text.StartsWith($"Reserve down, in 24 of 24 periods: {SizingWarnings.NoStepPasses}.", StringComparison.Ordinal));
        Assert.Contains("imbalance_mw", warning, StringComparison.Ordinal);
    }
}
