using Headroom.Grid.Input;
using Headroom.Grid.Quality;
using Headroom.Grid.Rules;
using Headroom.Grid.Series;
using Headroom.V1;
using NodaTime;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Brings the measured series, from however many files, to the A2 interval.</summary>
internal sealed class HistoryReader(SeriesSet set, SecondaryReserveStandard? standard, DateTimeZone zone, Findings findings)
{
    private const int UsualIntervalMinutes = 15;

    private readonly IntervalGrid grid = new(
        60 * (standard?.IntervalMinutes is { } minutes && CaseRules.IsInterval(minutes) ? minutes : UsualIntervalMinutes), zone);

    public History Read(List<CaseSeries> all)
    {
        var history = new History();
        (WantedSeries Wanted, IList<double> Column)[] columns =
        [
            (set.Wanted("load_mw"), history.LoadMw),
            // An idle plant draws a little power.
            (set.Wanted("wind_mw") with { MayBeNegative = true }, history.WindMw),
            (set.Wanted("solar_mw") with { MayBeNegative = true }, history.SolarMw),
            (set.Wanted("ace_mw") with { MayBeNegative = true }, history.AceMw),
            (set.Wanted("reserve_up_mw"), history.ReserveUpMw),
            (set.Wanted("reserve_down_mw"), history.ReserveDownMw),
            (set.Wanted("imbalance_mw") with { MayBeNegative = true }, history.ImbalanceMw),
            (set.Wanted("activated_mw") with { MayBeNegative = true }, history.ActivatedMw),
        ];
        var parts = set.Read([.. columns.Select(column => column.Wanted)], grid)
            .Select((found, i) => found.ConvertAll(part => OnGrid(columns[i].Wanted.Name, part)))
            .ToList();
        var join = new SeriesJoin(parts.SelectMany(found => found), findings);
        history.StartUnixS.AddRange(join.StartUnixS);
        history.Source = set.Source;
        foreach (var ((wanted, column), found) in columns.Zip(parts).Where(pair => pair.Second.Count > 0))
        {
            var values = join.Column(wanted.Name, found, out var duplicates);
            Array.ForEach(values, column.Add);
            all.Add(new CaseSeries("history", wanted.Name, SeriesPart.Files(found),
                new Samples(join.StartUnixS, values, grid.LengthS) { Duplicates = duplicates }));
        }

        return history;
    }

    // The step at which a series was measured, where each value is repeated on the rows up to the next.
    private static long? RepeatsForS(Samples samples)
    {
        const int LeastChanges = 12;
        var present = samples.Present().ToList();
        var changesS = present.Zip(present.Skip(1))
            .Where(pair => pair.First.Value != pair.Second.Value)
            .Select(pair => pair.Second.StartS)
            .ToList();
        return changesS.Count >= LeastChanges ? SparseColumn.OwnStepS(changesS, samples.StepS) : null;
    }

    // Reserve is bought in blocks, so holding it is exact. Holding a measurement would show no variation where there was some.
    private SeriesPart OnGrid(string name, SeriesPart part)
    {
        var variationMatters = standard is not null && !name.StartsWith("reserve", StringComparison.Ordinal);
        var rule = part.Settings.Coarse ?? (variationMatters ? CoarseRule.Refuse : CoarseRule.Hold);
        var (samples, coarse) = (part.Samples, part.Samples.StepS > grid.LengthS);
        if (coarse && rule == CoarseRule.Refuse)
        {
            findings.Problem(part.File,
                $"has a value every {Span(samples.StepS)}, which is coarser than the A2 interval of {Span(grid.LengthS)}; "
                + "supply finer data, or set 'coarse' to interpolate or hold under 'history' in case.json");
            return part with { Samples = Samples.Empty };
        }

        if (coarse && variationMatters)
        {
            findings.Warn(part.File, 0, name, $"is filled in from a value every {Span(samples.StepS)}, which understates its variation");
        }

        if (!coarse && variationMatters && RepeatsForS(samples) is { } heldS && heldS > grid.LengthS)
        {
            findings.Warn(part.File, 0, name, $"changes only every {Span(heldS)}, so it seems filled in, which understates its variation");
        }

        return part with
        {
            Samples = findings.Attempt(part.File, () => grid.Resample(samples, part.File, coarse && rule == CoarseRule.Interpolate))
                ?? Samples.Empty,
        };
    }
}
