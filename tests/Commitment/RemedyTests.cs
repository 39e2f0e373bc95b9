using System.Globalization;
using System.Text.RegularExpressions;
using Headroom.Reporting;
using Headroom.Reporting.Advice;
using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

/// <summary>The advice is followed from its words, as a user would, and Verification judges the schedule that results.</summary>
[Trait("Speed", "Slow")]
public class RemedyTests
{
    private const int Periods = 4;

    private static readonly Dictionary<string, Action<CommitmentRequest, Random>> Spoilers = new()
    {
        ["energy"] = (day, random) => day.Day.Periods[random.Next(Periods)].LoadMw = random.Next(1500, 9000),
        ["surplus"] = (day, random) =>
        {
            day.System.Generators.ToList().ForEach(unit => unit.MustRun = true);
            day.Day.Periods[random.Next(Periods)].LoadMw = random.Next(5, 25);
        },
        ["secondary"] = (day, random) => day.WithSecondary(random.Next(10, 3000), random.Next(400, 2000)),
        ["sized secondary"] = (day, random) => day.Reserve.Periods[random.Next(Periods)].UpMw = random.Next(1200, 3000),
        ["operating"] = (day, _) => SetOperatingShare(day, 0.95),
        ["rocof"] = (day, random) => day.System.Frequency.MaxRocofHzPerS = random.Next(5, 20) / 100.0,
        ["nadir"] = (day, random) => day.System.Frequency.MaxNadirDeviationHz = random.Next(8, 20) / 100.0,
        ["steady"] = (day, random) => day.System.Frequency.MaxSteadyDeviationHz = random.Next(3, 10) / 100.0,
        ["line"] = (day, random) => day.OnTriangle(random.Next(30, 100)),
        ["line_outage"] = (day, random) => day.OnTriangle(random.Next(230, 245)).System.Network.OutageRatingFactor = 1,
        ["line_after_trip"] = (day, random) => day.OnTriangle(250).System.Network.GeneratorOutageRatingFactor = random.Next(20, 50) / 100.0,
        ["interface"] = (day, random) => day.OnTriangle(0).System.Network.Interfaces.Add(random.Next(2) == 0
            ? new FlowInterface { Id = "if1", MaxMw = random.Next(100), Branches = { new InterfaceBranch { Branch = "1-3" } } }
            : new FlowInterface { Id = "if1", MinMw = -random.Next(100), Branches = { new InterfaceBranch { Branch = "1-3", Reversed = true } } }),
        ["final_charge"] = (day, random) => day.System.Flexible.Add(new FlexibleResource
        {
            Id = "store",
            Bus = 1,
            MinMw = -10,
            MaxMw = 10,
            Storage = new() { EnergyMwh = 200, FinalMwh = random.Next(60, 200), ChargeEfficiency = 0.9, DischargeEfficiency = 0.9 },
        }),
    };

    public static TheoryData<string> Causes => [.. Spoilers.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void One_cause_is_named_first_and_eased_alone_and_the_advice_gives_a_secure_schedule(string cause)
    {
        for (var seed = 0; seed < 2; seed++)
        {
            var result = Impossible(new Random(seed), cause);
            var family = cause.Replace("sized ", "");

            Assert.All(result.Commitment.Remedy.Kinds, kind => Assert.StartsWith(family, kind));
            Assert.StartsWith(family, ShortfallCauses.Of(result.Commitment)[0].Key);
            Followed(result).Solved();
        }
    }

    [Fact]
    public void Advice_for_several_causes_at_once_gives_a_secure_schedule()
    {
        string[][] groups = [["energy", "surplus"], ["rocof", "nadir", "steady"], ["line", "line_outage", "line_after_trip"], ["secondary", "operating", "final_charge"]];
        for (var seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            var causes = groups.OrderBy(_ => random.Next()).Take(random.Next(2, 4)).Select(group => group[random.Next(group.Length)]);

            Followed(Impossible(random, [.. causes])).Solved();
        }
    }

    [Fact]
    public void The_advised_reserve_leaves_room_for_the_operating_reserve_and_little_more()
    {
        // At 80 MW the unit has 70 MW of room downward, of which the operating reserve takes 8.
        var request = Request([80], Unit("only", 10, 100, 10)).WithSecondary(5, 500);
        SetOperatingShare(request, 0.1);

        var given = new CommitmentStage().Run(request).Remedy.Secondary;

        Assert.Equal(5, given.UpMw);
        Assert.InRange(given.DownMw, 60, 62);
    }

    [Fact]
    public void Gains_are_freed_before_any_limit_is_loosened()
    {
        var request = Possible(new Random(0));
        request.System.Generators.ToList().ForEach(unit => (unit.Droop, unit.MaxGain) = (0.5, 12));
        request.Settings.Droop = DroopMode.Fixed;

        var result = Explained(request);

        Assert.Equal(new Remedy { OptimisedDroop = true }, result.Commitment.Remedy);
        Followed(result).Solved();
    }

    [Fact]
    public void A_load_that_only_a_reckless_frequency_limit_would_allow_is_cut()
    {
        var request = Possible(new Random(0));
        request.Day.Periods[1].LoadMw = request.System.Generators.Sum(unit => unit.MaxMw) - 1;

        var result = Explained(request);

        Assert.Equal(["energy"], result.Commitment.Remedy.Kinds);
        Followed(result).Solved();
    }

    private static CommitmentRequest Possible(Random random)
    {
        var units = Enumerable.Range(0, 6).Select(index => Unit($"u{index}", random.Next(10, 20), random.Next(150, 200), random.Next(10, 90), unit =>
            (unit.Droop, unit.MinUpH, unit.StartupCost, unit.RampMwPerMin) = (0.05, random.Next(1, 4), random.Next(500), random.Next(2, 5))));
        var request = Request([.. Enumerable.Range(0, Periods).Select(_ => (double)random.Next(260, 330))], [.. units]).WithSecondary(20, 15);
        request.System.Frequency = Limits;
        (request.System.Frequency.MaxNadirDeviationHz, request.System.Frequency.MaxSteadyDeviationHz, request.Settings.Gap) = (0.8, 0.5, 0.05);
        SetOperatingShare(request, 0.03);
        return request;
    }

    private static RunResult Impossible(Random random, params string[] causes)
    {
        var request = Possible(random);
        Array.ForEach(causes, cause => Spoilers[cause](request, random));
        SetOperatingShare(request, request.Day.Periods.Max(period => period.OperatingUpMw) > 100 ? 0.95 : 0.03);
        return Explained(request);
    }

    private static RunResult Explained(CommitmentRequest request)
    {
        var commitment = new CommitmentStage().Run(request);
        Assert.Equal(CommitmentStatus.Infeasible, commitment.Status);
        Assert.True(commitment.Remedy is not null, $"No remedy for {commitment.Shortfalls}");
        return new() { System = request.System, Day = request.Day, Reserve = request.Reserve, Settings = new() { Commitment = request.Settings }, Commitment = commitment };
    }

    private static void SetOperatingShare(CommitmentRequest request, double share) =>
        request.Day.Periods.ToList().ForEach(period => period.OperatingUpMw = period.OperatingDownMw = share * period.LoadMw);

    private static CommitmentRequest Followed(RunResult result)
    {
        var advice = string.Join('\n', Suggestions.For(result, Verdict.Infeasible, Audience.CommandLine));
        var day = new CommitmentRequest { System = result.System, Day = result.Day, Reserve = result.Reserve, Settings = result.Settings.Commitment }.Clone();
        var (limits, network, share) = (day.System.Frequency, day.System.Network, day.Day.Periods[0].OperatingUpMw / day.Day.Periods[0].LoadMw);
        On(@"# MW \(([^)]*:00)\)", (mw, spells) => PeriodsIn(spells).ForEach(t => day.Day.Periods[t].LoadMw = mw));
        On("--reserve-up # --reserve-down ([0-9.]*[0-9])", (upMw, down) => day.WithSecondary(upMw, Number(down)));
        On("operating_reserve_share in case.json to #", (value, _) => share = value);
        On("max_rocof_hz_per_s in case.json to #", (value, _) => limits.MaxRocofHzPerS = value);
        On("max_nadir_deviation_hz in case.json to #", (value, _) => limits.MaxNadirDeviationHz = value);
        On("max_steady_deviation_hz in case.json to #", (value, _) => limits.MaxSteadyDeviationHz = value);
        On("line_outage_rating_factor in case.json to #", (value, _) => network.OutageRatingFactor = value);
        On("generator_outage_rating_factor in case.json to #", (value, _) => network.GeneratorOutageRatingFactor = value);
        On("line 1-3 in the network file to #", (mw, _) => network.Branches[2].RatingMw = mw);
        On("upper limit of if1 .* to #", (mw, _) => network.Interfaces[0].MaxMw = mw);
        On("lower limit of if1 .* to #", (mw, _) => network.Interfaces[0].MinMw = mw);
        On("final_mwh of store in flexible.csv to #", (mwh, _) => day.System.Flexible[0].Storage.FinalMwh = mwh);
        day.Settings.Droop = advice.Contains("--droop optimised") ? DroopMode.Optimised : day.Settings.Droop;
        SetOperatingShare(day, share);
        return day;

        void On(string pattern, Action<double, string> follow)
        {
            foreach (Match match in Regex.Matches(advice, pattern.Replace("#", @"(?<value>-?[0-9][0-9,]*(?:\.[0-9]+)?)")))
            {
                follow(Number(match.Groups["value"].Value), match.Groups[1].Value);
            }
        }
    }

    private static List<int> PeriodsIn(string spells) =>
    [
        .. from spell in spells.Split(", ")
           let hours = spell.Split('–').Select(clock => (int)Number(clock[..2])).ToList()
           from t in Enumerable.Range(hours[0], hours[1] - hours[0])
           select t,
    ];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
