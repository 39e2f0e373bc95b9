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

        // What would be wrong with every day should be heard of at once.
        var firstRun = await runs.PlanAsync(
            new RunSpec { CaseId = asked.CaseId, Date = asked.Date, Settings = asked.Settings, PreviousRunId = asked.PreviousRunId }, cancellation);
        var source = (await cases.GetAsync(asked.CaseId, cancellation)).Case ?? throw new InputException("case_id", "is an instance, which has only one day");
        var pieces = Math.Clamp(asked.Pieces, 1, count);
        return new DayRange
        {
            Id = RandomNumberGenerator.GetHexString(12, lowercase: true),
            Spec = new RangeSpec(asked) { Settings = firstRun.Spec.Settings, Pieces = pieces },
            CaseName = firstRun.CaseName,
            DataNotes = { source.DataNotes },
            Days = { new DateInterval(first, last).Select(date => new RangeDay { Date = LocalDatePattern.Iso.Format(date) }) },
            Pieces = { Enumerable.Range(0, pieces).Select(index => Piece(index * count / pieces, (index + 1) * count / pieces, asked)) },
            Totals = new RangeTotals { Cost = new Cost() },
        };
    }

    private static RangePiece Piece(int firstDay, int endDay, RangeSpec spec) => new()
    {
        FirstDay = firstDay,
        EndDay = endDay,
        NextDay = Math.Max(firstDay - WarmUpDays, 0),
        PreviousRunId = firstDay <= WarmUpDays ? spec.PreviousRunId : "",
    };
}
