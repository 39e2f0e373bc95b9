using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Input;

/// <summary>Where a message came from, with the checks that its fields share.</summary>
/// <param name="Prefix">Stands before a field's name, such as "frequency." in a JSON file.</param>
/// <param name="NanIsReported">A reader has already said why a field is NaN.</param>
internal readonly record struct Place(Findings Findings, string File, int Row, string Prefix, bool NanIsReported)
{
    public void Problem(string field, string message) => Findings.Problem(File, Row, Prefix + field, message);

    public void Warn(string field, string message) => Findings.Warn(File, Row, Prefix + field, message);

    public void Finite(string field, double value) => Require(field, value, true, "");

    public void NotNegative(string field, double value) => Require(field, value, value >= 0, "must not be negative");

    public void Positive(string field, double value) => Require(field, value, value > 0, "must be above 0");

    public void Share(string field, double value) =>
        Require(field, value, value is >= 0 and <= 1, "must be a share from 0 to 1 (5 % is 0.05)");

    public void NotAbove(string field, double value, string limitField, double limit) =>
        Require(field, value, !(value > limit), $"must not be above {limitField} ({Show(limit)})");

    public void NotBelow(string field, double value, string limitField, double limit) =>
        Require(field, value, !(value < limit), $"must not be below {limitField} ({Show(limit)})");

    public void Require(string field, double value, bool holds, string rule)
    {
        if (double.IsNaN(value) && NanIsReported)
        {
            return;
        }

        if (!(Math.Abs(value) < Limits.Magnitude))
        {
            Problem(field, $"must be a finite number of ordinary size, but is {Show(value)}");
        }
        else if (!holds)
        {
            Problem(field, $"{rule}, but is {Show(value)}");
        }
    }
}
