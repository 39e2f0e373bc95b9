namespace Headroom.Reserve.Backtests;

/// <summary>An A2 interval's imbalance before secondary control, and the error that no reserve removes. Positive is surplus.</summary>
public readonly record struct Imbalance(double ImbalanceMw, double ResidualMw)
{
    /// <summary>The A2 that a reserve would have left.</summary>
    public double Replay(double upMw, double downMw) => ResidualMw + ImbalanceMw - Math.Clamp(ImbalanceMw, -upMw, downMw);
}
