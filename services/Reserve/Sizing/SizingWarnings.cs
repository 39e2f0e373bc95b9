namespace Headroom.Reserve;

/// <summary>The warnings that a requirement may carry.</summary>
internal static class SizingWarnings
{
    public const string Separator = " | ";
    public const string NoStepPasses = "no step passes within the reserve ever held in this hour, so the most ever held is taken";
    public const string NeverVaried = "the reserve held never varied, so the history cannot tell whether less would do";
    public const string NoSign = "the history gives no sign that more reserve prevents breaches, so it cannot tell whether less would do; "
        + "each past interval is taken to have needed all that it held";

    public const string NeverReached = "the history never reached the needed level, so it cannot tell whether this is enough; "
        + "the size of past breaches is added to what was held";

    public const string Confounded = "more reserve prevented fewer breaches than it should, as when more is held on rough days; "
        + "the requirement allows for that, but the history cannot tell whether by enough";

    public const string FaintlyConfounded = "over both directions together, more reserve prevented fewer breaches than it should; "
        + "the requirement does not allow for that, so the history cannot tell whether this is enough";

    public const string Drifting =
        "recent days breached far more than their own past foretold, so the history cannot tell whether this is enough";

    public const string Rising = "the latest days needed clearly more reserve than the days before them; "
        + "the requirement may lag behind that, so the history cannot tell whether this is enough";

    public const string Thin = "the history is too thin, and cannot tell whether the promise holds";

    // A history is thin if it is shorter than this, or would hold fewer independent breaches at the promised rate.
    private const int AmpleDays = 42;
    private const double AmpleBreaches = 3;

    public static bool IsThin(int days, double expectedBreaches) => days < AmpleDays || expectedBreaches < AmpleBreaches;

    public static string Join(params (bool Holds, string Doubt)[] doubts) =>
        string.Join(Separator, doubts.Where(doubt => doubt.Holds).Select(doubt => doubt.Doubt));

    /// <summary>Whether it comes of seeing the need only where the reserve held fell short.</summary>
    public static bool ComesOfCensoring(string doubt) => doubt is NoStepPasses or NeverVaried or NoSign or NeverReached or Confounded or FaintlyConfounded;
}
