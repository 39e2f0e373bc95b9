using System.Globalization;
using Headroom.V1;

namespace Headroom.Verification;

/// <summary>Compares figures with their bounds. Each comparison is written so that a NaN on either side fails it.</summary>
internal readonly struct Subject(Audit audit, int? period, string resource)
{
    public PowerSystem System => audit.System;

    public void AtMost(Rule rule, double value, double bound, double tolerance = Tolerance.Mw) =>
        Compare(rule, value, bound, value - bound, tolerance, "at most ");

    public void AtLeast(Rule rule, double value, double bound, double tolerance = Tolerance.Mw) =>
        Compare(rule, value, bound, bound - value, tolerance, "at least ");

    public void Exactly(Rule rule, double value, double expected, double tolerance = Tolerance.Mw) =>
        Compare(rule, value, expected, Math.Abs(value - expected), tolerance, "");

    public void Fail(Rule rule, double size, string finding) => audit.Report(rule, period, resource, size, finding);

    private static string Show(double value, string unit) =>
        double.IsFinite(value) ? $"{value.ToString("0.######", CultureInfo.InvariantCulture)} {unit}".TrimEnd()
        : double.IsNaN(value) ? "undefined"
        : "unbounded";

    private void Compare(Rule rule, double value, double bound, double excess, double tolerance, string relation)
    {
        if (!(excess <= tolerance && double.IsFinite(tolerance)))
        {
            Fail(rule, excess, $"is {Show(value, rule.Unit)}, but must be {relation}{Show(bound, rule.Unit)}");
        }
    }
}
