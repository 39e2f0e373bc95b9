namespace Headroom.Reserve.Backtests;

/// <summary>An interval's need in each direction beside the reserve that a rule gave it. A need is below 0 where there was none.</summary>
internal readonly record struct Trial(string Date, long StartUnixS, double NeedUpMw, double NeedDownMw, double UpMw, double DownMw)
{
    public bool ShortUp => NeedUpMw > UpMw;

    public bool ShortDown => NeedDownMw > DownMw;

    /// <summary>The least multiple of its reserve that would have done.</summary>
    public double NeededMultiple => Math.Max(NeedUpMw > 0 ? NeedUpMw / UpMw : 0, NeedDownMw > 0 ? NeedDownMw / DownMw : 0);
}

/// <summary>How one rule for the reserve fared.</summary>
/// <param name="Key">Its name in files.</param>
/// <param name="Trials">Not empty.</param>
internal record RuleScore(string Key, string Title, IReadOnlyList<Trial> Trials)
{
    public double UpMw => Trials.Average(trial => trial.UpMw);

    public double DownMw => Trials.Average(trial => trial.DownMw);

    public BreachRate Breaches => BreachRate.Of(Trials.Select(trial => (trial.Date, trial.ShortUp || trial.ShortDown)));

    public BreachRate BreachesUp => BreachRate.Of(Trials.Select(trial => (trial.Date, trial.ShortUp)));

    public BreachRate BreachesDown => BreachRate.Of(Trials.Select(trial => (trial.Date, trial.ShortDown)));

    /// <summary>The mean reserve, up plus down, once scaled in hindsight by the least factor that breaches no more than this share.</summary>
    /// <returns>Null if no factor does, as for a rule that holds nothing.</returns>
    public virtual double? MwAt(double breachShare)
    {
        var factor = Trials.Select(trial => trial.NeededMultiple).OrderDescending().ElementAtOrDefault(Allowed(breachShare, Trials.Count));
        return double.IsFinite(factor) ? factor * (UpMw + DownMw) : null;
    }

    protected static int Allowed(double breachShare, int count) => (int)Math.Floor(breachShare * count + 1e-9);
}

/// <summary>The constant pair with the least sum, chosen in hindsight.</summary>
internal sealed record BestConstant(IReadOnlyList<Trial> Needs, double BreachShare)
    : RuleScore("best_constant", "Best constant in hindsight", Holding(Needs, BreachShare))
{
    public override double? MwAt(double breachShare) =>
        Holding(Needs, breachShare)[0] is var pair && double.IsFinite(pair.UpMw + pair.DownMw) ? pair.UpMw + pair.DownMw : null;

    private static Trial[] Holding(IReadOnlyList<Trial> needs, double breachShare)
    {
        double[] Descending(Func<Trial, double> needMw) => [.. needs.Select(need => Math.Max(needMw(need), 0)).OrderDescending(), 0];
        var (upMw, downMw) = (Descending(need => need.NeedUpMw), Descending(need => need.NeedDownMw));
        var allowed = Math.Min(Allowed(breachShare, needs.Count), needs.Count);
        var deficits = Enumerable.Range(0, allowed + 1).MinBy(count => upMw[count] + downMw[allowed - count]);
        return [.. needs.Select(need => need with { UpMw = upMw[deficits], DownMw = downMw[allowed - deficits] })];
    }
}
