using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>Holds each governor to the ranges that its model declares.</summary>
internal static class GovernorRules
{
    /// <summary>For a system that was not read from files.</summary>
    /// <exception cref="InputException">Lists every problem found.</exception>
    public static void Validate(PowerSystem system)
    {
        var findings = new Findings();
        var origins = new Origins(findings, "case", fromFiles: false);
        foreach (var unit in system.Generators.Where(unit => unit.Governor is not null))
        {
            Check(unit.Governor, origins.Of(unit.Governor, $"generators[{unit.Id}].governor"));
        }

        findings.ThrowIfAny();
    }

    public static void Check(Governor governor, Place at)
    {
        var model = GovernorModels.Find(governor.Model);
        if (model is null && governor.Model != GovernorModels.None)
        {
            var known = string.Join(", ", GovernorModels.All.Select(other => other.Name));
            at.Problem("model", $"{Quote(governor.Model)} is not one of {known} or {GovernorModels.None}");
            return;
        }

        var names = model?.RecordFields.Select(constant => constant.Name).ToList() ?? [];
        foreach (var name in governor.Constants.Keys.Except(names))
        {
            at.Problem(name[..Math.Min(name.Length, Limits.IdCharacters)], $"is not a constant of {governor.Model}{Names.Suggestion(name, names)}");
        }

        foreach (var constant in model?.Constants ?? [])
        {
            Check(constant, governor, at);
        }
    }

    private static void Check(Constant constant, Governor governor, Place at)
    {
        if (!governor.Constants.TryGetValue(constant.Name, out var value))
        {
            at.Problem(constant.Name, $"is missing; {governor.Model} needs it");
        }
        else if (constant.Choices is { } choices)
        {
            at.Require(constant.Name, value, choices.Contains(value), $"must be one of {List(choices.Select(Show))}");
        }
        else if (constant.NotBelow is { } lower)
        {
            at.NotBelow(constant.Name, value, lower, governor.Constants.GetValueOrDefault(lower, double.NaN));
        }
        else if (constant.Kind is ConstantKind.Positive or ConstantKind.PositiveTime)
        {
            at.Positive(constant.Name, value);
        }
        else if (constant.Kind is ConstantKind.NotNegative or ConstantKind.Time)
        {
            at.NotNegative(constant.Name, value);
        }
        else
        {
            at.Finite(constant.Name, value);
        }
    }
}
