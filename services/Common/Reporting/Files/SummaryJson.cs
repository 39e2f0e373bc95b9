using System.Globalization;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Headroom.Grid;
using Headroom.Reporting.Advice;
using Headroom.V1;

namespace Headroom.Reporting.Files;

internal static class SummaryJson
{
    private static readonly JsonFormatter SettingsFormatter =
        new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithPreserveProtoFieldNames(true));

    public static byte[] Render(RunResult result)
    {
        var assessment = Assessment.Of(result);
        var commitment = result.Commitment;
        return new JsonObject
        {
            ["format"] = 1,
            ["run_id"] = result.RunId,
            ["case"] = result.CaseName,
            ["date"] = result.Day?.Date,
            ["time_zone"] = result.Day?.TimeZone,
            ["status"] = assessment.Status,
            ["verdict"] = assessment.VerdictKey,
            ["secure"] = assessment.IsSecure,
            ["cancelled"] = result.Cancelled,
            ["standing"] = Standing(result.Standing),
            ["replanned_from"] = result is { Replan: { } replan, Day: { } day } ? day.LocalStart(replan.FirstPeriod) : null,
            ["replay"] = ReplayFiles.Summary(result),
            ["explanation"] = Json.Array(assessment.Explanation),
            ["suggestions"] = Json.Array(Suggestions.For(result, assessment.Verdict, Audience.CommandLine)),
            ["covered"] = Json.Array(result.Verification?.Covered ?? []),
            ["not_covered"] = Json.Array(result.Verification?.NotCovered ?? []),
            ["robustness"] = Robustness(result.Verification?.Robustness),
            ["cost"] = Cost(assessment.Cost),
            ["co2_t"] = Total(result, period => period.Co2T),
            ["curtailed_mwh"] = Total(result, period => period.CurtailedMwh),
            ["unserved_mwh"] = Total(result, period => period.UnservedMwh),
            ["overload_mwh"] = Total(result, period => period.OverloadMwh),
            ["concessions"] = Json.Array(Concessions.Of(result)),
            ["bound"] = Json.Number(commitment is { HasBound: true } ? commitment.Bound : null, 2),
            ["gap"] = Json.Number(commitment is { HasGap: true } ? commitment.Gap : null, 8),
            ["proven_bound"] = Json.Number(commitment is { HasProvenBound: true } ? commitment.ProvenBound : null, 2),
            ["solver"] = Solver(commitment),
            ["reserve"] = Reserve(result, assessment.MeanReserveMw),
            ["mtdp_held_out"] = MtdpJson.HeldOut(result.Mtdp?.HeldOut),
            ["worst_trips"] = Json.Object(
                assessment.Margins.Select(margin => (margin.Measure.Key, (JsonNode?)WorstTrip(margin, result.Day!)))),
            ["loss_margin"] = Json.Number(result.System?.Frequency?.LossMargin),
            ["worst_flow_after_trip"] = WorstFlow(FlowsAfterTrips.Of(result), result.Day!),
            ["violations"] = Json.Array(result.Verification?.Violations, violation => Violation(violation, result.Day!)),
            ["shortfalls"] = Json.Array(commitment?.Shortfalls, shortfall => Shortfall(shortfall, result.Day!)),
            ["islanding_branches"] = Json.Array(result.Verification?.IslandingBranches ?? []),
            ["seconds"] = Json.Object(result.Stages.Select(stage => (stage.Stage, Json.Number(stage.Seconds, 3)))),
            ["provenance"] = Provenance(result),
            ["warnings"] = Json.Array(assessment.Warnings),
            ["data_notes"] = Json.Array(result.DataNotes),
        }.ToBytes();
    }

    private static JsonNode? Total(RunResult result, Func<PeriodTotals, double> of) =>
        Json.Number(result.Verification?.PeriodTotals is { Count: > 0 } totals ? totals.Sum(of) : null, 3);

    private static JsonObject? Cost(Cost? cost) =>
        cost is null ? null : Json.Object(CostParts.Of(cost).Select(part => (part.Key, Json.Number(part.Cost, 4))));

    private static JsonObject? Standing(Standing? standing) => standing is null ? null : new JsonObject
    {
        ["kind"] = Json.Name(standing.Kind),
        ["since"] = standing.Since?.ToDateTime().ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
        ["reason"] = standing.Reason,
        ["replaced_by"] = TextOrNull(standing.ReplacedBy),
        ["check"] = standing.Check is null ? null : Json.Name(standing.Check.State),
        ["findings"] = Json.Array(standing.Check?.Findings ?? []),
        ["start_note"] = standing.StartNote,
    };

    private static JsonObject? Robustness(Robustness? robustness) => robustness is null ? null : new JsonObject
    {
        ["loss_share"] = Json.Number(robustness.LossShare, 4),
        ["inertia_share"] = Json.Number(robustness.InertiaShare, 4),
        ["governor_share"] = Json.Number(robustness.GovernorShare, 4),
    };

    private static JsonObject? WorstFlow(FlowsAfterTrips? flows, Day day) => flows is null ? null : new JsonObject
    {
        ["time"] = day.LocalStart(flows.Worst.Period),
        ["tripped"] = flows.Worst.Tripped,
        ["branch"] = flows.Worst.WorstBranch,
        ["loading"] = Json.Number(flows.Worst.WorstLoading, 4),
        ["limit"] = Json.Number(flows.RatingFactor),
        ["periods_over_rating"] = flows.PeriodsOverRating.Count,
    };

    private static JsonObject? Solver(CommitmentResult? commitment) => commitment is null ? null : new JsonObject
    {
        ["status"] = Json.Name(commitment.Status),
        ["horizon_cost"] = Json.Number(commitment.Schedule is null ? null : commitment.HorizonCost, 4),
        ["violations_before_repair"] = commitment.ViolationsBeforeRepair,
        ["frequency_cuts"] = commitment.FrequencyCuts,
        ["line_limits"] = commitment.LineLimits,
        ["steps"] = Json.Array(commitment.Steps, Step),
    };

    private static JsonObject Step(SearchStep step) => new()
    {
        ["step"] = step.Step,
        ["seconds"] = Json.Number(step.Seconds, 3),
        ["cost"] = Json.Number(step.HasCost ? step.Cost : null, 4),
        ["bound"] = Json.Number(step.HasBound ? step.Bound : null, 2),
    };

    private static JsonObject? Reserve(RunResult result, (double Up, double Down)? meanMw) => meanMw is not var (up, down) ? null : new()
    {
        ["method"] = result.Reserve.Method,
        ["mean_up_mw"] = Json.Number(up, 3),
        ["mean_down_mw"] = Json.Number(down, 3),
        ["confidence"] = Json.Number(result.SecondaryStandard()?.Confidence),
        ["a2_limit_mw"] = Json.Number(result.SecondaryStandard()?.A2LimitMw),
        ["operating_confidence"] = Json.Number(result.OperatingStandard()?.Confidence),
    };

    private static JsonObject WorstTrip(LimitMargin margin, Day day) => new()
    {
        ["time"] = day.LocalStart(margin.Trip.Period),
        ["tripped"] = margin.Trip.Tripped,
        ["loss_mw"] = Json.Number(margin.Trip.LossMw, 3),
        ["value"] = Json.Number(margin.Value, 6),
        ["limit"] = Json.Number(margin.Limit),
        ["unit"] = margin.Measure.Unit,
        ["margin"] = Json.Number(margin.Margin, 6),
        ["direction"] = Json.Name(margin.Trip.Direction),
    };

    private static JsonObject Violation(Violation violation, Day day) => new()
    {
        ["kind"] = violation.Kind,
        ["time"] = violation.HasPeriod ? day.LocalStart(violation.Period) : null,
        ["resource"] = violation.Resource,
        ["size"] = Json.Number(violation.Size, 6),
        ["unit"] = violation.Unit,
        ["message"] = violation.Message,
    };

    private static JsonObject Shortfall(Shortfall shortfall, Day day) => new()
    {
        ["kind"] = shortfall.Kind,
        ["time"] = day.LocalStart(shortfall.Period),
        ["resource"] = shortfall.Resource,
        ["mw"] = Json.Number(shortfall.Mw, 3),
    };

    private static JsonObject Provenance(RunResult result) => new()
    {
        ["version"] = result.Version,
        ["case_id"] = TextOrNull(result.CaseId),
        ["parent_run_id"] = TextOrNull(result.ParentRunId),
        ["previous_run_id"] = TextOrNull(result.PreviousRunId),
        ["checked_run_id"] = TextOrNull(result.CheckedRunId),
        ["settings"] = JsonNode.Parse(SettingsFormatter.Format(result.Settings ?? new RunSettings())),
        ["stages"] = Json.Array(result.Stages, stage => new JsonObject
        {
            ["stage"] = stage.Stage,
            ["reused"] = stage.Reused,
            ["algorithm_version"] = stage.AlgorithmVersion,
            ["request_artifact"] = stage.RequestArtifact,
            ["result_artifact"] = stage.ResultArtifact,
            ["version"] = TextOrNull(stage.Version),
        }),
    };

    private static string? TextOrNull(string text) => text.Length > 0 ? text : null;
}
