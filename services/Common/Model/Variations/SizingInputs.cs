using Headroom.V1;

namespace Headroom.Grid.Variations;

/// <summary>Which of a history's columns reserve is sized from, and which it lacks.</summary>
internal static class SizingInputs
{
    /// <summary>The columns that show the need whole, as messages name them.</summary>
    public const string ImbalanceColumns = "imbalance_mw, or ace_mw with activated_mw";

    public const string RobustMethod = "robust";
    public const string PaperMethod = "paper";
    public const string HistoryMethod = "history";

    public static IReadOnlyList<string> Methods { get; } = [RobustMethod, PaperMethod, HistoryMethod];

    public static bool IsMethod(string method) => IsDefault(method) || Methods.Contains(method);

    /// <summary>Before secondary control and positive for a surplus: as stated, or else ACE less the reserve activated.</summary>
    /// <returns>A value for each row; NaN where unknown.</returns>
    public static double[] ImbalanceMw(History history)
    {
        double At(IList<double> column, int row) => row < column.Count ? column[row] : double.NaN;
        return
        [
            .. Enumerable.Range(0, history.StartUnixS.Count).Select(row => double.IsFinite(At(history.ImbalanceMw, row))
                ? history.ImbalanceMw[row]
                : At(history.AceMw, row) - At(history.ActivatedMw, row)),
        ];
    }

    /// <summary>
    /// Whether the method is the default one and works from the imbalance. A history that has only begun to record the imbalance
    /// is still sized from ACE and the reserve held.
    /// </summary>
    /// <param name="past">The history before the day.</param>
    public static bool UsesImbalance(string method, History past, SecondaryReserveStandard standard)
    {
        var known = IsDefault(method) ? ImbalanceMw(past).Count(double.IsFinite) : 0;
        return known > 0 && (UsableHistory.IsEnough(known, standard.IntervalMinutes * 60L) || LackingAceColumns(past, "").Count > 0);
    }

    /// <summary>The columns that the history lacks for a run with these settings, whatever its day.</summary>
    public static List<InputProblem> Lacking(Case source, RunSettings settings) =>
    [
        .. !settings.HasReserveUpMw && source is { SecondaryReserve: not null, History.StartUnixS.Count: > 0 }
            ? LackingForSecondary(settings.ReserveMethod, source.History)
            : [],
        .. LackingForOperating(source),
    ];

    /// <summary>Those for operating reserve alone, where the case asks for it to be sized.</summary>
    public static List<InputProblem> LackingForOperating(Case source)
    {
        const string Message = "operating_reserve.confidence needs the measured load, to compare past forecasts with";
        return source.OperatingReserve is null || HasValues(source.History?.LoadMw ?? [])
            ? []
            : [new InputProblem { File = FileOf(source.History), Column = "load_mw", Message = Message }];
    }

    public static List<InputProblem> LackingAceColumns(History history, string file)
    {
        (string Column, IList<double> Values, string Meaning)[] needed =
        [
            ("ace_mw", history.AceMw, "the area control error"),
            ("reserve_up_mw", history.ReserveUpMw, "the upward secondary reserve that was held"),
            ("reserve_down_mw", history.ReserveDownMw, "the downward secondary reserve that was held"),
        ];
        return [.. needed.Where(series => !HasValues(series.Values)).Select(series => Lacking(file, series.Column, series.Meaning))];
    }

    public static string FileOf(History? history) => history is { Source.Length: > 0 } ? history.Source : "history.csv";

    private static List<InputProblem> LackingForSecondary(string method, History history)
    {
        if (IsDefault(method) && ImbalanceMw(history).Any(double.IsFinite))
        {
            return [];
        }

        var file = FileOf(history);
        var lacking = LackingAceColumns(history, file);
        if (!HasValues(history.LoadMw))
        {
            lacking.Add(Lacking(file, "load_mw", "the measured load"));
        }

        return lacking;
    }

    private static bool IsDefault(string method) => method is "" or "default" or RobustMethod;

    private static bool HasValues(IEnumerable<double> column) => column.Any(double.IsFinite);

    private static InputProblem Lacking(string file, string column, string meaning) => new()
    {
        File = file,
        Column = column,
        Message = $"sizing needs {meaning} in each past interval; add it, or give --reserve-up and --reserve-down. "
            + $"The default method can do with {ImbalanceColumns}, instead",
    };
}
