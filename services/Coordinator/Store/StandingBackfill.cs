using System.Data.Common;
using Dapper;
using Google.Protobuf;
using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>
/// The part of migration 2 that lies inside the runs' bodies. Under schema 1, a day's newest published daily run was in force.
/// </summary>
internal static class StandingBackfill
{
    public const int Version = 2;

    private const string Reason = "the day's newest published run, under an earlier release";

    public static async Task ApplyAsync(DbConnection db)
    {
        var rows = await db.QueryAsync<(string Id, byte[] Body)>("SELECT id, body FROM runs ORDER BY number");
        var runs = rows.Select(row => RunStore.Parse(row.Id, row.Body)).ToList();
        foreach (var day in runs.Where(run => run.Daily).GroupBy(run => run.Spec.Date))
        {
            await db.ExecuteAsync(
                "INSERT INTO day_changes (day, body) VALUES (@Date, @body)",
                Rank([.. day]).Select(change => new { change.Date, body = change.ToByteArray() }));
            await db.ExecuteAsync(
                "INSERT INTO days (day, case_id, folder_case_id, revision, reviewed_revision) VALUES (@Key, @latest, @first, 1, 1)",
                new
                {
                    day.Key,
                    latest = day.LastOrDefault(run => run.Spec.CaseId.Length > 0)?.Spec.CaseId ?? "",
                    first = day.First().Spec.CaseId,
                });
        }

        await db.ExecuteAsync(
            "UPDATE runs SET in_force = @IsInForce, parent_id = @ParentId, body = @body WHERE id = @Id",
            runs.Where(run => run.Daily || run.ParentId.Length > 0)
                .Select(run => new { run.Id, run.IsInForce, run.ParentId, body = run.ToByteArray() }));
    }

    /// <summary>Gives each of one day's runs, oldest first, its standing.</summary>
    private static List<DayChange> Rank(List<Run> runs)
    {
        var changes = new List<DayChange>();
        Run? inForce = null;
        foreach (var run in runs)
        {
            var kind = run.Published ? StandingKind.InForce : run.IsFinished ? StandingKind.Unsuccessful : StandingKind.Pending;
            run.BaseCaseId = run.Spec.CaseId;
            run.Standing = new Standing { Kind = kind, Since = run.Finished ?? run.Created, Replaces = inForce?.Id ?? "" };
            if (!run.Published)
            {
                continue;
            }

            run.Standing.Reason = Reason;
            if (inForce?.Standing is { } earlier)
            {
                (earlier.Kind, earlier.Since, earlier.ReplacedBy) = (StandingKind.Replaced, run.Finished, run.Id);
                earlier.Reason = "a later daily run was published";
            }

            changes.Add(new DayChange
            {
                Date = run.Spec.Date,
                Time = run.Finished,
                Kind = DayChangeKind.CameIntoForce,
                RunId = run.Id,
                ReplacedRunId = run.Standing.Replaces,
                Reason = Reason,
            });
            inForce = run;
        }

        return changes;
    }
}
