using Headroom.Coordinator.Archives;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

public class SubmissionTests : PipelineTest
{
    [Theory]
    [InlineData("""{ "date": "" }""", "date: is needed")]
    [InlineData("""{ "date": "20.6.2024" }""", "date: must be a day")]
    [InlineData("""{ "date": "2031-01-01" }""", "forecast for 2031-01-01")]
    [InlineData("""{ "date": "2024-06-20", "target": "solve" }""", "target: must be one of")]
    [InlineData("""{ "date": "2024-06-20", "target": "reserve", "schedule": { "periods": [{}] } }""", "target: must be verification")]
    [InlineData("""{ "date": "2024-06-20", "schedule": {} }""", "schedule: has no periods")]
    [InlineData("""{ "date": "2024-06-20", "label": "a\nb" }""", "label: must be one line")]
    [InlineData("""{ "date": "2024-06-20", "settings": { "reserveUpMw": 5 } }""", "both directions")]
    [InlineData("""{ "date": "2024-06-20", "settings": { "commitment": { "gap": "NaN" } } }""", "the gap is a share")]
    [InlineData("""{ "date": "2024-06-20", "settings": { "commitment": { "solver": 9 } } }""", "the solver is unknown")]
    [InlineData("""{ "date": "2024-06-20", "settings": { "reserveMethod": "papr" } }""", "choose one of robust, paper, history")]
    [InlineData("""{ "date": "2024-05-30" }""", "history.csv: has no row before 2024-05-30")]
    public async Task A_bad_request_is_refused_and_starts_no_run(string json, string message)
    {
        var request = SubmitRunRequest.Parser.ParseJson(json);
        request.CaseId = (await Pipeline.RequestAsync()).CaseId;

        Assert.Contains(message, (await Assert.ThrowsAsync<InputException>(() => Runs.SubmitAsync(request))).Message);
        Assert.Empty((await Runs.ListAsync(new())).Runs);
    }

    [Fact]
    public async Task A_case_without_a_history_starts_a_run_only_with_a_given_reserve()
    {
        var source = CaseArchive.Read(new MemoryStream(TinyCase.Zipped(files => files.Remove("history.csv"))));

        var refusal = await Assert.ThrowsAsync<InputException>(() => Pipeline.SubmitAsync(source: source));
        var given = await Pipeline.RunAsync(request => request.Settings = new() { ReserveUpMw = 5, ReserveDownMw = 5 }, source);

        Assert.StartsWith("history.csv: the file is missing", refusal.Message);
        Assert.Equal(given.Id, Assert.Single((await Runs.ListAsync(new())).Runs).Id);
    }

    [Fact]
    public async Task Only_an_uploaded_case_counts_as_one()
    {
        var run = await Pipeline.RunAsync();

        foreach (var id in run.Stages.Select(stage => stage.ResultArtifact).Append(Store.Path))
        {
            await Assert.ThrowsAsync<NotFoundException>(() => Pipeline.SubmitAsync(request => request.CaseId = id));
        }

        await Assert.ThrowsAsync<InputException>(() => Runs.UploadAsync(new CaseContent { Case = new Case() }));
    }

    [Fact]
    public async Task One_key_starts_one_run_however_often_it_is_sent()
    {
        var runs = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(_ => Task.Run(() => Pipeline.SubmitAsync(request => request.IdempotencyKey = "k"))));

        Assert.Equal(Assert.Single((await Runs.ListAsync(new())).Runs).Id, Assert.Single(runs.Select(run => run.Id).Distinct()));
        await Assert.ThrowsAsync<InputException>(
            () => Pipeline.SubmitAsync(request => (request.IdempotencyKey, request.Date) = ("k", "2024-06-21")));
    }

    [Fact]
    public async Task Pages_hold_each_run_once_even_as_new_ones_arrive()
    {
        var ids = new List<string>();
        for (var count = 0; count < 6; count++)
        {
            ids.Insert(0, (await Pipeline.SubmitAsync()).Id);
        }

        var first = await Runs.ListAsync(new() { PageSize = 3 });
        await Pipeline.SubmitAsync();
        var second = await Runs.ListAsync(new() { PageSize = 3, PageToken = first.NextPageToken });

        Assert.Equal(ids, first.Runs.Concat(second.Runs).Select(run => run.Id));
        Assert.Empty(second.NextPageToken);
        await Assert.ThrowsAsync<InputException>(() => Runs.ListAsync(new() { PageToken = "next" }));
    }

    [Fact]
    public async Task A_run_can_follow_only_a_published_run_of_the_day_before()
    {
        var published = await Pipeline.RunAsync();
        var unpublished = await Pipeline.RunAsync(request => request.Target = StageNames.Commitment);

        await Assert.ThrowsAsync<InputException>(
            () => Pipeline.SubmitAsync(request => (request.PreviousRunId, request.Date) = (published.Id, "2024-06-22")));
        await Assert.ThrowsAsync<InputException>(
            () => Pipeline.SubmitAsync(request => (request.PreviousRunId, request.Date) = (unpublished.Id, "2024-06-21")));
    }
}
