using Headroom.Grid.Variations;
using Headroom.V1;

namespace Headroom.Reserve.Backtests;

/// <summary>An A2 interval's imbalance before secondary control, and the error that no reserve removes. Positive is surplus.</summary>
public readonly record struct Imbalance(double ImbalanceMw, double ResidualMw)
{
    /// <summary>The A2 that a reserve would have left.</summary>
    public double Replay(double upMw, double downMw) => ResidualMw + ImbalanceMw - Math.Clamp(ImbalanceMw, -upMw, downMw);

    /// <summary>The imbalances that a history shows, by the start of each interval in Unix seconds.</summary>
    internal static Dictionary<long, Imbalance> In(History history) => history.StartUnixS.Zip(SizingInputs.ImbalanceMw(history))
        .Where(row => double.IsFinite(row.Second))
        .ToDictionary(row => row.First, row => new Imbalance(row.Second, ResidualMw: 0));
}
