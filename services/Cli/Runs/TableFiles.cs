namespace Headroom.Cli.Runs;

/// <summary>The files that backtests and studies add to a result folder.</summary>
internal static class TableFiles
{
    public const string Rivals = "rivals.csv";

    /// <summary>Files that only some studies write, and that must not outlive an earlier one in the same folder.</summary>
    public static IReadOnlyList<string> OfSomeStudies { get; } =
        ["copulas.csv", "reserve_against_history.csv", "breaches_by_hour.csv", "replays.csv", Rivals];
}
