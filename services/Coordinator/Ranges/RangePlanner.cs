using System.Security.Cryptography;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Planning;
using Headroom.Coordinator.Store;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Coordinator.Ranges;

/// <summary>Checks what a range is asked to do, and cuts it into pieces.</summary>
internal sealed class RangePlanner(RunPlanner runs, CaseStore cases)
{
    public const int MostPieces = 64;
    private const int MostDays = 3660;

    // Long enough for most minimum times and stores to forget how the piece began.
    private const int WarmUpDays = 2;

    /// <returns>A range that is yet to be stored.</returns>
    public async Task<DayRange> PlanAsync(RangeSpec asked, CancellationToken cancellation)
    {
        var (first, last) = (Dates.Parse(asked.Date), Dates.Parse(asked.To));
        var count = NodaTime.Period.DaysBetween(first, last) + 1;
        if (count is < 1 or > MostDays)
        {
            throw new InputException("to", $"must not be before date, and a range has at most {MostDays} days");
        }

        if (asked.Pieces is < 0 or > MostPieces)
        {
            throw new InputException("pieces", $"must be from 1 to {MostPieces}");
        }

        var source = (await cases.GetAsync(asked.CaseId, cancellation)).Case ?? throw new InputException("case_id", "is an instance, which has only one day");
        var all = new DateInterval(first, last).Select(LocalDatePattern.Iso.Format).ToList();
        var dates = asked.Sample is null ? all : Sampled(asked, all);

        // What would be wrong with every day should be heard of at once. A sample's first day may be the only one with too little history.
        var firstRun = new RunSpec { CaseId = asked.CaseId, Date = asked.Date, Settings = asked.Settings, PreviousRunId = asked.PreviousRunId };
        var settings = asked.Sample is null ? (await runs.PlanAsync(firstRun, cancellation)).Spec.Settings : asked.Settings ?? new RunSettings();
        var pieces = Math.Clamp(asked.Pieces, 1, dates.Count);
        return new DayRange
        {
            Id = RandomNumberGenerator.GetHexString(12, lowercase: true),
            Spec = new RangeSpec(asked) { Settings = settings, Pieces = pieces },
            CaseName = source.Name,
            DataNotes = { source.DataNotes },
            Days = { dates.Select(date => new RangeDay { Date = date }) },
            Pieces = { Enumerable.Range(0, pieces).Select(index => Piece(index * dates.Count / pieces, (index + 1) * dates.Count / pieces, asked)) },
            Totals = new RangeTotals { Cost = new Cost() },
        };
    }

    private static List<string> Sampled(RangeSpec spec, List<string> all)
    {
        if (spec.PreviousRunId.Length > 0)
        {
            throw new InputException("previous_run_id", "is not for a sample, whose days start from the case's own state");
        }

        var dates = all.Intersect(spec.Sample.Dates).ToList();
        return dates.Count > 0 && dates.SequenceEqual(spec.Sample.Dates) ? dates : throw new InputException("sample.dates", "must list days of the range, in order and each once");
    }

    private static RangePiece Piece(int firstDay, int endDay, RangeSpec spec) => new()
    {
        FirstDay = firstDay,
        EndDay = endDay,
        NextDay = spec.Sample is null ? Math.Max(firstDay - WarmUpDays, 0) : firstDay,
        PreviousRunId = firstDay <= WarmUpDays ? spec.PreviousRunId : "",
    };
}
