using Headroom.Commitment.Tests.Variety;
using Headroom.Mtdp;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>The search on seeded days that it was not designed on. <see cref="VarietyOptions"/> lists what it takes.</summary>
internal sealed class VarietyBenchmark : IBenchmark
{
    public string Name => "variety";

    public Task<bool> RunAsync(string[] arguments) => Task.FromResult(VarietyOptions.Parse(arguments) is { } options && Run(options));

    private static bool Run(VarietyOptions options)
    {
        var (days, settings) = options;
        Console.WriteLine($"{days.Count} days of the {(days[0].Half == SeedHalf.Tuning ? "tuning" : "held-out")} half, each asked for {settings.Gap:P2} in {settings.TimeLimitS} s");

        // No family changes the dynamics, so one training serves all the days of a case.
        var planes = days.Select(day => day.Base).Distinct()
            .ToDictionary(@base => @base, @base => new MtdpStage().Run(new MtdpRequest { System = @base.Copy().System }));
        Console.WriteLine(VarietyRow.Header);
        var rows = days.Select(day => Solve(day, planes[day.Base], settings)).ToList();

        Console.WriteLine(string.Join(", ", rows.CountBy(row => row.Outcome).Select(outcome => $"{outcome.Value} {outcome.Key}")));
        var targets = VarietyTargets.Judge(rows);
        foreach (var (text, isMet) in targets)
        {
            Console.WriteLine($"{isMet switch { true => "met", false => "MISSED", null => "not run" },-8} {text}");
        }

        return targets.TrueForAll(target => target.IsMet != false);
    }

    private static VarietyRow Solve(VarietyDay day, MtdpResult planes, CommitmentSettings settings)
    {
        var request = day.ToRequest();
        request.Mtdp = planes;
        var run = CommitmentRuns.Time(request, settings);
        var result = run.Result;
        var row = new VarietyRow(day.Base.Name, day.Family.Name, day.Seed, request.Day.Date, VarietyRow.OutcomeOf(result, run.Verified))
        {
            FirstScheduleS = run.FirstScheduleS,
            Cost = result.Schedule is null ? double.NaN : result.HorizonCost,
            Gap = result.HasGap ? result.Gap : double.NaN,
            ProvenGap = result.Schedule is null ? double.NaN : run.ProvenGap,
            Seconds = run.Seconds,
        };
        Console.WriteLine(row);
        if (row.Outcome != DayOutcome.Secure)
        {
            Console.WriteLine($"    {string.Join(' ', [.. result.Warnings, .. result.Shortfalls.Take(3).Select(shortfall => shortfall.ToString())])}");
        }

        return row;
    }
}
