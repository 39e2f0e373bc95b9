using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>What each resource gives after a loss, to stand under the trace of the frequency.</summary>
internal static class ResponseChart
{
    // More lines than this cannot be told apart.
    private const int MostResources = 10;
    private const double NegligibleMw = 5e-4;

    /// <param name="system">It names the responders.</param>
    /// <param name="samples">Those to draw.</param>
    /// <param name="isRise">Whether the samples count less output as positive. The chart shows more output as positive.</param>
    /// <param name="xTitle">With its unit.</param>
    public static Chart Of(PowerSystem system, IReadOnlyList<TraceSample> samples, bool isRise, string xTitle)
    {
        Series Line(string name, Func<TraceSample, double> mw) => new(name, [.. samples.Select(sample => isRise ? -mw(sample) : mw(sample))], SeriesStyle.Curve);
        var responding = system.ResourceIds().Take(samples[0].ResponseMw.Length).Index()
            .Select(resource => (resource.Index, Id: resource.Item, MostMw: samples.Max(sample => Math.Abs(sample.ResponseMw[resource.Index]))))
            .Where(resource => resource.MostMw > NegligibleMw)
            .OrderByDescending(resource => resource.MostMw)
            .ToList();
        var others = responding.Count > MostResources + 1 ? responding[MostResources..] : [];
        Series[] series =
        [
            .. responding.SkipLast(others.Count).Select(resource => Line(resource.Id, sample => sample.ResponseMw[resource.Index])),
            Line($"{Figures.Grouped(others.Count)} other resources", sample => others.Sum(resource => sample.ResponseMw[resource.Index])),
            Line("Load shed", sample => sample.ShedMw) with { Colour = Palette.Vermilion },
            Line("Damping", sample => sample.DampingMw) with { Colour = Palette.Ink },
        ];
        string[] times = [.. samples.Select(sample => Figures.Fixed(sample.TimeS, 3))];
        return new Chart("Response of each resource", xTitle, times, "Power added (MW)", [.. series.Where(line => line.Values.Any(mw => Math.Abs(mw) > NegligibleMw))])
        {
            Decimals = 2,
            NumericX = true,
        };
    }
}
