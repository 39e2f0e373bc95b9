using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Grid.Rules;
using Headroom.V1;

namespace Headroom.Grid.Cases;

/// <summary>Holds messages that were not read from files, such as an API caller's, to the rules that files must meet.</summary>
public static class CaseValidator
{
    /// <returns>Warnings about what is allowed but doubtful.</returns>
    /// <exception cref="InputException">Lists every problem found.</exception>
    public static IReadOnlyList<string> Validate(Case @case)
    {
        var findings = new Findings();
        var origins = new Origins(findings, "case", fromFiles: false);
        var system = @case.System ?? new PowerSystem();
        CaseRules.CheckSettings(@case, origins);
        Check(system, origins);
        if (system.Frequency is null)
        {
            origins.Of(system, "").Problem("frequency", "is missing");
        }

        if (@case.Forecast is null)
        {
            origins.Of(@case, "").Problem("forecast", "is missing");
        }
        else
        {
            MessageRules.Check(@case.Forecast, system, origins);
        }

        MessageRules.Check(@case.History ?? new History(), origins);
        CaseRules.CheckOutages(@case.Outages, system.Generators.Select(unit => unit.Id).ToHashSet(), origins);
        findings.ThrowIfAny();
        return findings.Warnings;
    }

    /// <summary>A system and one day of it, as a benchmark instance gives them.</summary>
    /// <exception cref="InputException">Lists every problem found.</exception>
    public static void Validate(PowerSystem system, Day day)
    {
        var findings = new Findings();
        var origins = new Origins(findings, "instance", fromFiles: false);
        Check(system, origins);
        DayRules.Check(day, system, origins);
        findings.ThrowIfAny();
    }

    private static void Check(PowerSystem system, Origins origins)
    {
        new SystemRules(system, origins).Check(hasDynamics: system.Frequency is not null);
        if (system.Frequency is null ? !system.Resources().Any() : system.Generators.Count == 0)
        {
            origins.Of(system, "").Problem("generators", "there are none");
        }

        if (system.Network is { } network)
        {
            MessageRules.Check(network, origins);
        }
    }
}
