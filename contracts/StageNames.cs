namespace Headroom.V1;

public static class StageNames
{
    public const string Forecast = "forecast";
    public const string Reserve = "reserve";
    public const string Mtdp = "mtdp";
    public const string Commitment = "commitment";
    public const string Verification = "verification";

    /// <summary>Each stage stands after those that it depends on.</summary>
    public static IReadOnlyList<string> All { get; } = [Forecast, Reserve, Mtdp, Commitment, Verification];
}
