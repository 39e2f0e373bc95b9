using Headroom.Grid.Cases;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Commitment.Tests.Variety;

/// <summary>One day of the benchmark of variety. These three values fix its date and all its changes.</summary>
internal sealed record VarietyDay(BaseCase Base, Family Family, int Seed)
{
    public SeedHalf Half => (SeedHalf)(Seed % 2);

    /// <summary>Takes the place of the seed's own date.</summary>
    public LocalDate? GivenDate { get; init; }

    public Draws Draws => new($"{Base.Name}/{Family.Name}/{Seed}");

    /// <summary>Each family goes through its half's dates in an order of its own, and repeats none until it has had them all.</summary>
    public LocalDate Date
    {
        get
        {
            if (GivenDate is { } given)
            {
                return given;
            }

            var dates = new Draws($"{Base.Name}/{Family.Name}").Shuffled(Base.Dates(Half), LocalDatePattern.Iso.Format).ToList();
            return dates[Seed / 2 % dates.Count];
        }
    }

    public static IEnumerable<int> Seeds(SeedHalf half, int count) => Enumerable.Range(0, count).Select(index => (2 * index) + (int)half);

    public Case ToCase()
    {
        var @case = Base.Copy();
        Family.Change(@case, this);
        return @case;
    }

    /// <summary>Without planes or settings.</summary>
    public CommitmentRequest ToRequest()
    {
        var @case = ToCase();
        var day = CaseDays.Day(@case, Date);
        var reserves = day.Periods.Select(period => new PeriodReserve { Start = period.Start, UpMw = Base.Secondary.UpMw, DownMw = Base.Secondary.DownMw });
        return new CommitmentRequest { System = @case.System, Day = day, Reserve = new ReserveResult { Periods = { reserves } } };
    }
}
