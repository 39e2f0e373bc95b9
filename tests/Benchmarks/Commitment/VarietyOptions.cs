using System.CommandLine;
using Headroom.Commitment.Tests.Variety;
using Headroom.V1;
using NodaTime.Extensions;

namespace Headroom.Benchmarks;

/// <summary>The days and the settings that a command line of the benchmark of variety asks for.</summary>
internal sealed record VarietyOptions(IReadOnlyList<VarietyDay> Days, CommitmentSettings Settings)
{
    /// <returns>Null once the command line's faults have been printed.</returns>
    public static VarietyOptions Parse(string[] arguments)
    {
        var half = new Argument<string>("half").AcceptOnlyFromAmong("tuning", "held-out");
        var cases = AnyOf("--cases", [.. BaseCase.All.Select(@base => @base.Name)]);
        var families = AnyOf("--families", [.. Family.All.Select(family => family.Name)]);
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 3 };
        var limitS = new Option<double>("--time-limit") { DefaultValueFactory = _ => VarietyTargets.LimitS };
        var gap = new Option<double>("--gap") { DefaultValueFactory = _ => VarietyTargets.Gap };
        var date = new Option<DateOnly?>("--date");
        var parsed = new Command("variety") { half, cases, families, seeds, limitS, gap, date }.Parse(arguments);
        if (parsed.Errors.Count > 0)
        {
            return Refuse(string.Join('\n', parsed.Errors.Select(error => error.Message)));
        }

        var settings = new CommitmentSettings { Gap = parsed.GetValue(gap), TimeLimitS = parsed.GetValue(limitS) };
        if (parsed.GetValue(seeds) < 1 || settings is not { Gap: >= 0 and <= 1, TimeLimitS: > 0 })
        {
            return Refuse("--seeds and --time-limit must be above 0, and --gap between 0 and 1.");
        }

        // Seed by seed, so that a run that is cut short has still seen every kind of day.
        var days =
            from seed in VarietyDay.Seeds(parsed.GetValue(half) == "tuning" ? SeedHalf.Tuning : SeedHalf.HeldOut, parsed.GetValue(seeds))
            from @base in BaseCase.All
            from family in Family.All
            where parsed.GetValue(cases).Contains(@base.Name) && parsed.GetValue(families).Contains(family.Name)
            select new VarietyDay(@base, family, seed) { GivenDate = parsed.GetValue(date)?.ToLocalDate() };
        return new VarietyOptions([.. days], settings);
    }

    private static Option<string[]> AnyOf(string name, string[] choices) =>
        new Option<string[]>(name) { AllowMultipleArgumentsPerToken = true, Arity = ArgumentArity.OneOrMore, DefaultValueFactory = _ => choices }
            .AcceptOnlyFromAmong(choices);

    private static VarietyOptions Refuse(string reason)
    {
        Console.Error.WriteLine(reason);
        Console.Error.WriteLine("Usage: variety tuning|held-out [--cases NAME...] [--families NAME...] [--seeds N] [--time-limit SECONDS] [--gap SHARE] [--date DATE]");
        return null;
    }
}
