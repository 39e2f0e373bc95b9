namespace Headroom.V1;

/// <summary>The values that a run's settings may take, wherever they come from.</summary>
public static class SettingsRules
{
    public const int MaxThreads = 1024;
    public const double MaxTimeLimitS = 7 * 24 * 3600;

    /// <exception cref="InputException">With every setting that is out of range.</exception>
    public static void Check(RunSettings settings)
    {
        var commitment = settings.Commitment ?? new CommitmentSettings();
        (bool Holds, string Message)[] rules =
        [
            (commitment.Gap is >= 0 and < 1, "the gap is a share from 0 to below 1: 0.01 is 1 %"),
            (!commitment.HasTimeLimitS || commitment.TimeLimitS is > 0 and <= MaxTimeLimitS,
                "the time limit must be above 0 seconds and at most a week"),
            (commitment.Threads is >= 0 and <= MaxThreads, $"threads must be from 0 (every core) to {MaxThreads}"),
            (settings.HasReserveUpMw == settings.HasReserveDownMw, "a given reserve needs both directions, up and down"),
            (IsAmount(settings.ReserveUpMw) && IsAmount(settings.ReserveDownMw), "a given reserve must be 0 MW or more"),
            (Enum.IsDefined(commitment.Droop), "the droop mode is unknown"),
            (Enum.IsDefined(commitment.Solver), "the solver is unknown"),
            (Enum.IsDefined(commitment.NadirBound), "the nadir bound is unknown"),
            (Enum.IsDefined(commitment.Strategy), "the strategy is unknown"),
            (Enum.IsDefined(settings.MtdpMethod), "the MTDP method is unknown"),
        ];
        var problems = rules.Where(rule => !rule.Holds)
            .Select(rule => new InputProblem { File = "settings", Message = rule.Message }).ToList();
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    private static bool IsAmount(double mw) => double.IsFinite(mw) && mw >= 0;
}
