using System.Diagnostics;
using System.Globalization;
using Headroom.Grid.Cases;
using Headroom.Mtdp;
using Headroom.TestSupport;
using Headroom.V1;
using Headroom.Verification;
using NodaTime.Text;

namespace Headroom.Benchmarks;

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

    /// <summary>The dates of a shared case's reference.csv, each with the least cost known before.</summary>
    public static IEnumerable<(string Date, double BestKnown)> ReferenceDays(string caseName) =>
        File.ReadLines(Needs.SharedData($"cases/{caseName}/reference.csv")).Skip(1)
            .Select(line => line.Split(','))
            .Select(row => (row[0], double.Parse(row[2], CultureInfo.InvariantCulture)));

    public static TimedCommitment Time(CommitmentRequest request, CommitmentSettings settings)
    {
        request.Settings = settings;
        var clock = new SearchClock();
        var result = SearchTrial.Current.Run(request, clock);
        var seconds = clock.Seconds;
        var isSecure = result.Schedule is not null && Verify(request, result.Schedule, result.Cost).Secure;
        return new TimedCommitment(result, seconds, isSecure) { FirstScheduleS = clock.FirstScheduleS };
    }

    public static VerificationResult Verify(CommitmentRequest request, Schedule schedule, Cost claimedCost) => new VerificationStage().Run(
        new VerificationRequest
        {
            System = request.System,
            Day = request.Day,
            Reserve = request.Reserve,
            Schedule = schedule,
            Droop = request.Settings?.Droop ?? DroopMode.Optimised,
            ClaimedCost = claimedCost,
        });

    public static double PeakGb()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64 / 1e9;
    }

    private sealed class SearchClock : IProgress<StageProgress>
    {
        private readonly Stopwatch watch = Stopwatch.StartNew();

        public double Seconds => watch.Elapsed.TotalSeconds;

        public double FirstScheduleS { get; private set; } = double.NaN;

        public void Report(StageProgress value) => FirstScheduleS = value.HasCost && double.IsNaN(FirstScheduleS) ? Seconds : FirstScheduleS;
    }
}
