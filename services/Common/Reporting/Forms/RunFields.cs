namespace Headroom.Reporting.Forms;

/// <summary>The fields for a run's own settings.</summary>
internal static class RunFields
{
    public static FormField Label { get; } = new("label", "Label");

    public static FormField Stage { get; } = new("stage", "From stage");

    public static FormField Gap { get; } = new("gap", "Gap (0.01 is 1 %)");

    public static FormField TimeLimit { get; } = new("time_limit_s", "Time limit (s)");

    public static FormField Droop { get; } = new("droop", "Droop gains");

    public static FormField Solver { get; } = new("solver", "Solver");

    public static FormField ReserveMethod { get; } = new("reserve_method", "Reserve method");

    public static FormField ReserveUp { get; } = new("reserve_up_mw", "Given reserve up (MW)");

    public static FormField ReserveDown { get; } = new("reserve_down_mw", "Given reserve down (MW)");

    public static FormField Seed { get; } = new("seed", "Seed");

    public static FormField LeastShortfall { get; } = new("least_shortfall", "If the day is impossible");
}
