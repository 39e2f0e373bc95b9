using System.Globalization;
using Headroom.V1;

namespace Headroom.Commitment.Tests.Variety;

/// <summary>What the search made of one day, as a line that can be read back. A figure that the run did not give is NaN.</summary>
internal sealed record VarietyRow(string Case, string Family, int Seed, string Date, DayOutcome Outcome)
{
    public const string Header = "case      family         seed  date        outcome     first_s          cost    gap_%  proven_%  seconds";

    public double FirstScheduleS { get; init; } = double.NaN;

    public double Cost { get; init; } = double.NaN;

    public double Gap { get; init; } = double.NaN;

    public double ProvenGap { get; init; } = double.NaN;

    public double Seconds { get; init; } = double.NaN;

    public string Kind => $"{Case} {Family}";

    public static DayOutcome OutcomeOf(CommitmentResult result, bool isVerified) => result switch
    {
        { Status: CommitmentStatus.Infeasible } when result.Warnings.Any(IsDoubt) => DayOutcome.Unproven,
        { Status: CommitmentStatus.Infeasible } => DayOutcome.Impossible,
        { Schedule: null } => DayOutcome.NoSchedule,
        _ => isVerified ? DayOutcome.Secure : DayOutcome.Insecure,
    };

    /// <summary>The rows among the lines of a saved run.</summary>
    public static List<VarietyRow> Read(IEnumerable<string> lines) =>
    [
        .. lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(cells => cells.Length == 10 && Enum.GetNames<DayOutcome>().Contains(cells[4]))
            .Select(cells => new VarietyRow(cells[0], cells[1], (int)Number(cells[2]), cells[3], Enum.Parse<DayOutcome>(cells[4]))
            {
                FirstScheduleS = Number(cells[5]),
                Cost = Number(cells[6]),
                Gap = Number(cells[7]) / 100,
                ProvenGap = Number(cells[8]) / 100,
                Seconds = Number(cells[9]),
            }),
    ];

    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
        $"{Case,-9} {Family,-14} {Seed,4}  {Date}  {Outcome,-10} {FirstScheduleS,8:F2} {Cost,13:F0} {100 * Gap,8:F4} {100 * ProvenGap,9:F4} {Seconds,8:F2}");

    // The result has no field for this.
    private static bool IsDoubt(string warning) => warning.Contains("is an estimate", StringComparison.Ordinal);

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
