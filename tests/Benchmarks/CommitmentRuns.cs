using System.Diagnostics;
using Headroom.Commitment;
using Headroom.Grid.Cases;
using Headroom.Mtdp;
using Headroom.TestSupport;
using Headroom.V1;
using Headroom.Verification;
using NodaTime.Text;

namespace Headroom.Benchmarks;

internal sealed record TimedCommitment(CommitmentResult Result, double Seconds, bool Verified)
{
    private double ProvenGap => Result.HasProvenBound ? 1 - (Result.ProvenBound / Result.HorizonCost) : double.NaN;

    public bool Reaches(double gap) => Verified && Result.HasGap && Result.Gap <= gap;

    public override string ToString() =>
        $"{Result.Status,-10} cost {Result.HorizonCost,12:N0}  bound {Result.Bound,12:N0}  gap {Result.Gap,7:P2}  proven {ProvenGap,7:P2} {Seconds,6:F1} s"
        + (Verified ? "" : "  NOT VERIFIED");
}

/// <summary>What the commitment benchmarks share.</summary>
internal static class CommitmentRuns
{
    /// <summary>A request for any day of a shared case, with a given reserve.</summary>
    public static Func<string, CommitmentRequest> Days(string caseName, double upMw, double downMw) =>
        DaysOfFolder(Needs.SharedData($"cases/{caseName}"), upMw, downMw);

    public static Func<string, CommitmentRequest> DaysOfFolder(string folder, double upMw, double downMw)
    {
        var read = CaseReader.Read(folder);
        var mtdp = new MtdpStage().Run(new MtdpRequest { System = read.System });
        return date =>
        {
            var day = CaseDays.Day(read, LocalDatePattern.Iso.Parse(date).Value);
            var reserve = new ReserveResult { Periods = { day.Periods.Select(period => new PeriodReserve { Start = period.Start, UpMw = upMw, DownMw = downMw }) } };
            return new CommitmentRequest { System = read.System, Day = day, Reserve = reserve, Mtdp = mtdp };
        };
    }

    public static TimedCommitment Time(CommitmentRequest request, CommitmentSettings settings)
    {
        request.Settings = settings;
        var watch = Stopwatch.StartNew();
        var result = new CommitmentStage().Run(request);
        var seconds = watch.Elapsed.TotalSeconds;
        var check = new VerificationRequest { System = request.System, Day = request.Day, Reserve = request.Reserve, Schedule = result.Schedule, ClaimedCost = result.Cost };
        return new TimedCommitment(result, seconds, result.Schedule is not null && new VerificationStage().Run(check).Secure);
    }

    public static double PeakGb()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64 / 1e9;
    }
}
