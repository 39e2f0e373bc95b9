using System.Globalization;
using Headroom.Grid.Cases;
using Headroom.Hosting;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Distributed;

/// <summary>An upgrade as the manual has it: today's coordinator first, over the workers that each release really shipped.</summary>
[Collection(nameof(SharedServices))]
[Trait("Speed", "Slow")]
public sealed class ReleasedWorkerTests(SharedServices services) : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<ChildProcess> workers = [];

    public void Dispose()
    {
        workers.ForEach(worker => worker.Dispose());
        folder.Dispose();
    }

    [Theory]
    [MemberData(nameof(PastRelease.Versions), MemberType = typeof(PastRelease))]
    public async Task A_releases_workers_do_what_they_understand_and_leave_the_rest_to_newer_ones(string version)
    {
        Deployment.IsNeeded();
        await services.Stack.UpAsync();
        await services.Stack.RunAsync(["stop", .. StageNames.All]);
        foreach (var stage in StageNames.All)
        {
            var assembly = $"Headroom.{CultureInfo.InvariantCulture.TextInfo.ToTitleCase(stage)}";
            workers.Add(await PastRelease.Of(version).StartAsync(assembly, [], services.WorkerSettings));
        }

        var plain = await services.EndOfAsync(await services.SubmitAsync());
        Assert.True(plain.Published, plain.ToString());
        Assert.All((await services.Runs.ResultAsync(plain.Id)).Stages, stage => Assert.Equal(version, stage.Version));

        var exactly = new RunSettings { ReserveUpMw = 0, ReserveDownMw = 0, Commitment = new() { Gap = 0 } };
        var grouped = await SubmitAsync(GroupedUnits(), "2024-06-01", StageNames.Verification, exactly);
        var covering = await SubmitAsync(CoveringLargestLoss(), TinyCase.Date, StageNames.Reserve, new());
        if (version == "0.1.0")
        {
            await WaitsForUpgradeAsync(grouped, StageNames.Mtdp, "release 0.1.0 predates system.contingency_groups");
            await WaitsForUpgradeAsync(covering, StageNames.Forecast, "release 0.1.0 predates standard.cover_largest_loss");

            // The old workers stay on the queues beside the new.
            await services.Stack.UpAsync();
        }

        grouped = await services.EndOfAsync(grouped);
        var reserve = (await services.Runs.ResultAsync((await services.EndOfAsync(covering)).Id)).Reserve;
        Assert.True(grouped.Published, grouped.ToString());
        Assert.Equal(331_511, grouped.Figures.Cost, tolerance: 1);
        Assert.All(reserve.Periods, period => Assert.InRange(period.UpMw, 200, double.MaxValue));
        Assert.Equal(version == "0.1.0" ? Release.Version : version, grouped.Stage(StageNames.Verification).Version);
    }

    private async Task WaitsForUpgradeAsync(Run run, string stage, string cause)
    {
        var waiting = await services.UntilAsync(run, latest => latest.IsFinished || latest.Stage(stage).WaitsFor.Length > 0);

        var advice = waiting.Stage(stage).WaitsFor;
        Assert.Matches($@"^Upgrade the {stage} worker .+/\d+: {cause}\.$", advice);
        await Eventually.TrueAsync(() => services.Stack.LogOf("coordinator").Any(line => line.Contains(advice) && line.Contains(run.Id)));
        await Eventually.TrueAsync(async () =>
            await ServiceMetrics.ReadAsync(services.Url, "headroom_worker_outdated", $"stage=\"{stage}\"", "version=\"0.1.0\"") == 1);
    }

    private async Task<Run> SubmitAsync(Case source, string date, string target, RunSettings settings) =>
        await services.Runs.SubmitAsync(
            new() { CaseId = await services.Runs.UploadAsync(new CaseContent { Case = source }), Date = date, Target = target, Settings = settings });

    private Case CoveringLargestLoss()
    {
        var source = CaseReader.Read(TinyCase.Write(folder["tiny"]));
        source.SecondaryReserve.CoverLargestLoss = true;
        return source;
    }

    // G1 and G2 are lost together. A worker that ignores that finds a schedule for 256,058, whose nadir is twice the limit.
    private static Case GroupedUnits() => CaseReader.Read(Needs.SharedData("faults/old-workers"));
}
