using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Matpower;

/// <summary>Warns of what a MATPOWER file states about active power, and a case does not hold.</summary>
internal static class DroppedFigures
{
    // Labels, the results of a solved case, and what belongs to a field that has its own warning.
    private static readonly string[] Descriptive =
    [
        "version", "areas", "bus_name", "branch_name", "name", "casename", "comment", "source", "bus_geo", "dclinecost", "l", "u",
        "success", "et", "f", "iterations", "order", "userfcn",
    ];

    private static readonly Dictionary<string, string> Constraints = new()
    {
        ["A"] = "its own linear constraints (mpc.A) are left out",
        ["softlims"] = "its soft limits (mpc.softlims) are left out, so every rating is firm",
    };

    /// <summary>What could make a flow wrong or let it pass a limit, and so matters to every run.</summary>
    /// <param name="inService">The branch that a row of mpc.branch gives, if any.</param>
    public static void WarnOfLimits(MatpowerFile file, double baseMva, Func<MatpowerRow, Branch?> inService, Findings findings)
    {
        if (file["dcline"].Exists(row => row[DcLineColumn.Status] != 0))
        {
            findings.Warn(file.Name, "its DC lines (mpc.dcline) are left out");
        }

        foreach (var field in file.OtherFields.Where(Constraints.ContainsKey))
        {
            findings.Warn(file.Name, Constraints[field]);
        }

        WarnOfRows(
            file,
            row => inService(row) is { } branch && AngleLimitBinds(row, branch, baseMva),
            "angle limits (angmin, angmax) that are tighter than rateA are left out; lower rateA to keep them",
            findings);
    }

    /// <summary>What only a case that is started from the file would be expected to hold.</summary>
    public static void WarnOfTheRest(MatpowerFile file, Findings findings)
    {
        if (file.OtherFields.Except(Descriptive).Except(Constraints.Keys).ToList() is [_, ..] unread)
        {
            findings.Warn(file.Name, $"these fields are left out: {List(unread.Select(field => $"mpc.{field}"), 20)}");
        }

        static bool HasOtherRating(MatpowerRow row) =>
            new[] { BranchColumn.ShortTermRatingMw, BranchColumn.EmergencyRatingMw }
                .Any(column => row[column] != 0 && row[column] != row[BranchColumn.RatingMw]);
        WarnOfRows(
            file,
            row => row[BranchColumn.Status] != 0 && HasOtherRating(row),
            "rateB and rateC are left out; after a trip, generator_outage_rating_factor times rateA holds",
            findings);
    }

    // In MATPOWER, an angle of 0 or of 360 degrees is no limit.
    private static bool AngleLimitBinds(MatpowerRow row, Branch branch, double baseMva)
    {
        var mwPerDegree = Math.Abs(double.DegreesToRadians(baseMva / (branch.ReactancePu * branch.Tap)));
        return new[] { row[BranchColumn.MinAngle], row[BranchColumn.MaxAngle] }
            .Where(degrees => Math.Abs(degrees) is > 0 and < 360)
            .Any(degrees => branch.RatingMw == 0 || mwPerDegree * Math.Abs(degrees - branch.ShiftDeg) < branch.RatingMw);
    }

    private static void WarnOfRows(MatpowerFile file, Predicate<MatpowerRow> applies, string message, Findings findings)
    {
        if (file["branch"].FindAll(applies) is [_, ..] rows)
        {
            findings.Warn(file.Name, $"{message} (row {List(rows.Select(row => $"{row.Line}"), 5)})");
        }
    }
}
